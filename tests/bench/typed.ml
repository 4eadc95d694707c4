(* Usage: typed LAYOUT FILE [COUNT]. The typed read of FILE, once. With COUNT, the layout is prepared
   first, and the seconds of one typed read and of one Marshal.from_string are printed: each is the
   mean of COUNT reads, after as many to warm it. *)
let contents path =
  let channel = open_in_bin path in
  really_input_string channel (in_channel_length channel)

let ty : Obj.t Marshalscope.ty = Marshalscope.unsafe_of_layout (contents Sys.argv.(1))
let value = function Ok value -> value | Error error -> failwith (Marshalscope.message error)

let seconds count read =
  let repeat () = for _ = 1 to count do ignore (Sys.opaque_identity (read () : Obj.t)) done in
  repeat ();
  let start = Sys.time () in
  repeat ();
  (Sys.time () -. start) /. float count

let () =
  if Array.length Sys.argv = 3 then ignore (Sys.opaque_identity (value (Marshalscope.from_file ty Sys.argv.(2))))
  else
    let data = contents Sys.argv.(2) and count = int_of_string Sys.argv.(3) in
    let typed = seconds count (fun () -> value (Marshalscope.from_string ty data)) in
    Printf.printf "%.10f %.10f\n" typed (seconds count (fun () -> Marshal.from_string data 0))
