(* The program as it was when it wrote the orders: it had no coupon and no Voucher. *)
type payment = Cash | Card of string * int | Transfer of string
type line = { item : string; quantity : int; price : float }
type order = { id : int; lines : line list; payment : payment }

let tea = { item = "tea"; quantity = 2; price = 3.5 }
let cup = { item = "cup"; quantity = 1; price = 8. }

let value : order list =
  [ { id = 1; lines = [ tea ]; payment = Cash };
    { id = 2; lines = [ tea; cup ]; payment = Card ("visa", 4242) };
    { id = 3; lines = [ cup ]; payment = Transfer "FR76" } ]

let () =
  let out = open_out_bin "orders.bin" in
  Marshal.to_channel out value [];
  close_out out
