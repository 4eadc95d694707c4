(* The types of typed_read.ml. *)
module Names = Map.Make (String)

type group = { title : string; quota : float }
type point = { x : float; y : float }
type role = Guest | Staff of group | Away of { since : int64; mutable back : bool }
type user = { name : string; role : role; at : point; marks : [ `Red | `Rgb of int ] array }
type ring = { mutable next : ring option; id : char }
type db = { users : user list; by_name : user Names.t; counts : (string, int ref) Hashtbl.t; ring : ring option }
type job = Run of (int -> int)
type kit = Buffer.t * int Queue.t * float array * string Lazy.t * int32 * (int, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t

let make n =
  let group = { title = "staff"; quota = 1.5 } in
  let user i =
    let role = match i mod 3 with 0 -> Staff group | 1 -> Away { since = 7L; back = true } | _ -> Guest in
    { name = string_of_int i; role; at = { x = float i; y = 2. }; marks = [| `Red; `Rgb i |] }
  in
  let users = List.init n user and counts = Hashtbl.create 1 in
  let rec ring = { next = Some ring; id = 'r' } in
  Hashtbl.add counts "a" (ref 1);
  { users; by_name = Names.singleton "first" (List.hd users); counts; ring = Some ring }

(* A mutant may be cyclic anywhere. *)
let fuel = ref 0
let spend n = fuel := !fuel - 1 - (Sys.opaque_identity n land 0); if !fuel < 0 then raise Exit

let use_user u =
  spend (String.length u.name + truncate (u.at.x +. u.at.y));
  Array.iter (function `Red -> () | `Rgb n -> spend n) u.marks;
  match u.role with
  | Guest -> ()
  | Staff g -> spend (String.length g.title + truncate g.quota)
  | Away a -> a.back <- not a.back; spend (Int64.to_int a.since)

let use db =
  fuel := 1000;
  List.iter use_user db.users;
  ignore (Names.exists (fun name user -> spend (String.length name); use_user user; false) db.by_name);
  Hashtbl.iter (fun key count -> incr count; spend (String.length key)) db.counts;
  let rec follow = function None -> () | Some r -> spend (Char.code r.id); follow r.next in
  follow db.ring

let kit () : kit =
  let buffer = Buffer.create 4 in
  Buffer.add_string buffer "abc";
  (buffer, Queue.of_seq (List.to_seq [ 1; 2 ]), [| 1.; 2. |], Lazy.from_val "now", 3l, Bigarray.(Array1.of_array int8_unsigned c_layout [| 1; 2; 3 |]))

let use_kit ((buffer, queue, floats, text, number, array) : kit) =
  fuel := 1000;
  Buffer.add_string buffer "defgh";
  Queue.iter spend queue;
  Array.iter (fun f -> spend (truncate f)) floats;
  spend (String.length (Lazy.force text ^ Buffer.contents buffer) + Int32.to_int number);
  for i = 0 to Bigarray.Array1.dim array - 1 do spend array.{i} done
