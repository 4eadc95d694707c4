(* The program as it was when it wrote the cache: quota was still an int. *)
type group = { title : string; quota : int }
type user = { name : string; group : group; mutable buddy : user option }
type 'a recent = { items : 'a list; capacity : int }
type db = { searches : string recent; visits : int recent; users : user list }

let value : db =
  let nothing_yet = { items = []; capacity = 8 } in
  let staff = { title = "staff"; quota = 20 } in
  let rec root = { name = "root"; group = staff; buddy = Some guest }
  and guest = { name = "guest"; group = staff; buddy = Some root } in
  { searches = nothing_yet; visits = nothing_yet; users = [ root; guest ] }

let () =
  let out = open_out_bin "cache.bin" in
  Marshal.to_channel out value [];
  close_out out
