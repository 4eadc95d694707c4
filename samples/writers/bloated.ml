(* Each package parses its licence afresh, so equal licences are never shared. *)
type licence = { spdx : string; notice : string }
type package = { name : string; licence : licence; downloads : int array }
type index = { packages : package list; logo : string }

let parse_licence text =
  match String.split_on_char '|' text with
  | [ spdx; notice ] -> { spdx; notice }
  | _ -> invalid_arg text

let package number =
  { name = Printf.sprintf "package-%d" number;
    licence = parse_licence ("OURS|" ^ String.concat " " (List.init 8 (fun _ -> "Use it as you like.")));
    downloads = Array.init (if number = 7 then 365 else 2) (fun day -> number + day) }

let () =
  let out = open_out_bin "bloated.bin" in
  Marshal.to_channel out { packages = List.init 40 package; logo = String.make 1500 '#' } [];
  close_out out
