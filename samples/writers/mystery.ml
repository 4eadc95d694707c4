type expr = Number of float | Variable of string | Add of expr * expr | Call of string * expr list
type definition = { name : string; parameters : string list; body : expr; doc : string option }

let x = Variable "x"

let value : definition list =
  [ { name = "next"; parameters = [ "x" ]; body = Add (x, Number 1.); doc = None };
    { name = "pi"; parameters = []; body = Number 3.14159; doc = Some "half a turn" };
    { name = "larger"; parameters = [ "x"; "y" ];
      body = Call ("max", [ Add (Add (x, x), Number 0.5); Variable "y" ]); doc = None } ]

let () =
  let out = open_out_bin "mystery.bin" in
  Marshal.to_channel out value [];
  close_out out
