type location_4 = { filename : string; line_number : int; start_char : int; end_char : int }

type location_6 = {
  filename : string; line_number : int; start_char : int; end_char : int;
  end_line : int; end_col : int;
}

type location = One_line of location_4 | Several_lines of location_6
[@@layouts "..5.1" "5.2.."]

type t = exn = ..

(* Addresses in the program that wrote them, or forms that change with the compiler. *)
type raw_backtrace
type raw_backtrace_slot
type backtrace_slot
type raw_backtrace_entry = private int

module Slot = struct type t = backtrace_slot end
