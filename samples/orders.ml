(* Since orders.bin was written, coupon was added to order, and Voucher to payment. *)
type payment = Cash | Voucher of int | Card of string * int | Transfer of string
type line = { item : string; quantity : int; price : float }
type order = { id : int; coupon : string option; lines : line list; payment : payment }
