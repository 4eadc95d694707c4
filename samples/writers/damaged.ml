(* One value after three accidents: a write cut short, a crash, and a copy in text mode. *)
type entry = { line : int; message : string }

let intact =
  let entry line = { line; message = Printf.sprintf "warning %d\n" line } in
  Marshal.to_string (List.init 12 entry) []

let save file bytes =
  let out = open_out_bin file in
  output_string out bytes;
  close_out out

let () =
  let written = String.sub intact 0 128 in
  save "truncated.bin" written;
  save "zeroed.bin" (written ^ String.make (String.length intact - 128) '\000');
  save "crlf.bin" (String.concat "\r\n" (String.split_on_char '\n' intact))
