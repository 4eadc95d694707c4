(* referee write SEED COUNT: writes data-N.bin and library-N.bin, each a mutant of a sound value.
   referee read TYPE FILE...: reads each at that type, in a process of its own, uses all of it and
   compacts the heap; prints the files on which that goes wrong. *)
open Stored
module Ints = Map.Make (Int)

let sound_data () =
  let origin = { x = 0.; y = 1.5 } and name = String.make 2 'n' in
  let rec ring = { id = 1L; next = Some { id = 2L; next = Some ring } } in
  { shapes = [ Dot; Line (origin, origin); Named { name; uses = 300 }; Blank ];
    tree = Node (Node (Leaf, 'a', Leaf), 'b', Leaf);
    tags = [| `None; `Count 70_000; `Names [ name; "" ] |];
    floats = [| 2.5 |];
    wrapped = [| Wrapped 3.5 |];
    bindings =
      [ Bind ({ label = name; kind = Both (Int, Text) }, (1, name));
        Bind ({ label = "k"; kind = Int }, 2) ];
    ring;
    cells = (ref name, ref []);
    forced = ([ Lazy.from_val 4.5; Lazy.from_val 5.5 ], Lazy.from_val name) }

let sound_library () =
  let buffer = Buffer.create 8 in
  Buffer.add_string buffer "text";
  { table = Hashtbl.of_seq (List.to_seq [ ("a", Some 1.); ("b", None) ]);
    queue = Queue.of_seq (List.to_seq [ "c"; "d" ]);
    stack = Stack.of_seq (List.to_seq [ 5l; 6l ]);
    buffer;
    map = Ints.(empty |> add 1 (Bytes.make 1 'e') |> add 2 Bytes.empty);
    matrix = Bigarray.(Array2.of_array float64 c_layout [| [| 1.; 2. |] |]);
    random = Random.State.make [| 0 |];
    atomic = Atomic.make "f" }

let pick items = items.(Random.int (Array.length items))
let has_fields v = Obj.is_block v && Obj.tag v < Obj.no_scan_tag && Obj.size v > 0

let parts root =
  let found = ref [] in
  let rec visit v =
    if Obj.is_block v && not (List.memq v !found) then begin
      found := v :: !found;
      if has_fields v then for i = 0 to Obj.size v - 1 do visit (Obj.field v i) done
    end
  in
  visit root;
  !found

(* Through a list, as an array that began with a float would be flat. *)
let pick_from list = List.nth list (Random.int (List.length list))

let reshaped v =
  let size = max 0 (Obj.size v + Random.int 3 - 1) in
  let copy = Obj.new_block (pick [| 0; 0; 1; 2; Obj.tag v |]) size in
  for i = 0 to size - 1 do Obj.set_field copy i (Obj.field v (i mod Obj.size v)) done;
  copy

(* The header stays true, so only the types can tell. *)
let with_other_fields sound =
  let root : Obj.t = Marshal.from_string sound 0 in
  let all = parts root in
  let blocks = List.filter (fun v -> has_fields v && Obj.tag v < Obj.lazy_tag) all in
  for _ = 0 to Random.int 2 do
    let block = pick_from blocks in
    let index = Random.int (Obj.size block) in
    let old = Obj.field block index in
    let alike v = Obj.is_block old && Obj.tag v = Obj.tag old && Obj.size v = Obj.size old in
    Obj.set_field block index
      (match Random.int 4 with
      | 0 -> Obj.repr (pick [| 0; 1; 2; 3; -1; 9; 256; 1 lsl 40 |])
      | 1 -> pick_from all
      | 2 when List.exists alike all -> pick_from (List.filter alike all)
      | _ -> reshaped (if List.memq old blocks then old else pick_from blocks))
  done;
  Marshal.to_string root []

let with_other_bytes sound =
  let bytes = Bytes.of_string sound in
  for _ = 0 to Random.int 2 do
    let at = Random.int (Bytes.length bytes) in
    let old = Bytes.get_uint8 bytes at in
    let choices = [| Random.int 256; old lxor (1 lsl Random.int 8); old + 1; old - 1; 0; 0x40 |] in
    Bytes.set_uint8 bytes at (pick choices land 255)
  done;
  Bytes.to_string bytes

let write count name value =
  let sound = Marshal.to_string value [] in
  for number = 0 to count - 1 do
    let out = open_out_bin (Printf.sprintf "%s-%d.bin" name number) in
    let mutate = if number mod 2 = 0 then with_other_fields else with_other_bytes in
    output_string out (if number = 0 then sound else mutate sound);
    close_out out
  done

(* A mutant may be cyclic, or break an invariant that the library itself checks. *)
exception Enough

let fuel = ref 0
let burn () = decr fuel; if !fuel < 0 then raise Enough
let bounded use v = fuel := 2000; try use v with Enough | Invalid_argument _ -> ()

(* A wrong value need not crash at once, so each leaf is also asked what it is. *)
let require holds = if not holds then exit 1
let tag_of v = Obj.tag (Obj.repr v)
let int (n : int) = burn (); require (Obj.is_int (Obj.repr (Sys.opaque_identity n)))
let string s = burn (); require (tag_of s = Obj.string_tag); int (Hashtbl.hash (s ^ "."))
let boxed_float f = burn (); require (Obj.tag f = Obj.double_tag)
let custom v = burn (); require (tag_of v = Obj.custom_tag)
let flat v = require (tag_of v = Obj.double_array_tag || Obj.size (Obj.repr v) = 0)
let list use = List.iter (fun v -> burn (); use v)
let point p = flat p; require (Obj.size (Obj.repr p) = 2); int (truncate (p.x +. p.y))

let shape = function
  | (Dot | Blank) as constant -> require (Obj.magic constant < 2)
  | Line (a, b) -> point a; point b
  | Named n -> string n.name; int n.uses; n.uses <- 0

let rec tree = function
  | Leaf -> ()
  | Node (l, c, r) -> int (Char.code c); require (Char.code c < 256); tree l; tree r

let rec at_kind : type a. a kind -> a -> unit =
 fun kind v ->
  burn ();
  match kind with
  | Int -> int v
  | Text -> string v
  | Both (a, b) -> at_kind a (fst v); at_kind b (snd v)

let rec link l = custom l.id; Option.iter link l.next

let data d =
  bounded (list shape) d.shapes;
  bounded tree d.tree;
  bounded (Array.iter (function `None -> () | `Count n -> int n | `Names s -> list string s)) d.tags;
  flat d.floats;
  flat d.wrapped;
  bounded (list (fun (Bind (key, v)) -> string key.label; at_kind key.kind v)) d.bindings;
  bounded link d.ring;
  bounded (fun (s, l) -> string !s; list int !l) d.cells;
  bounded (list (fun f -> require (tag_of f = Obj.forward_tag); boxed_float (Obj.repr (Lazy.force f))))
    (fst d.forced);
  bounded (fun s -> string (Lazy.force s)) (snd d.forced);
  fst d.cells := "written";
  snd d.cells := [ 1 ]

let library l =
  bounded (Hashtbl.iter (fun k v -> string k; Option.iter (fun f -> int (truncate f)) v)) l.table;
  bounded (Queue.iter string) l.queue;
  Queue.add "added" l.queue;
  bounded (Stack.iter custom) l.stack;
  bounded (fun b -> for _ = 1 to 600 do Buffer.add_char b '\xff' done) l.buffer;
  (try bounded (Ints.iter (fun k v -> int k; string (Bytes.to_string v))) l.map
   with Stack_overflow -> ());
  bounded (fun m -> custom m; Bigarray.Array2.fill m 0.) l.matrix;
  bounded (fun r -> int (Random.State.bits r)) l.random;
  bounded string (Atomic.get l.atomic)

let rec anything v =
  burn ();
  if has_fields v then for i = 0 to Obj.size v - 1 do anything (Obj.field v i) done

let read_with use file =
  let v = input_value (open_in_bin file) in
  (* Twice, as the first round writes to the value and the collector then moves it. *)
  for _ = 1 to 2 do use v; Gc.compact () done

let is_safe name file =
  match Unix.fork () with
  | 0 ->
      ignore (Unix.alarm 20);
      Unix.close Unix.stderr;
      (match name with
      | "data" -> read_with data file
      | "library" -> read_with library file
      | _ -> read_with (bounded anything) file);
      exit 0
  | child -> snd (Unix.waitpid [] child) = WEXITED 0

let () =
  match Array.to_list Sys.argv with
  | [ _; "write"; seed; count ] ->
      Random.init (int_of_string seed);
      write (int_of_string count) "data" (sound_data ());
      write (int_of_string count) "library" (sound_library ())
  | _ :: "read" :: name :: files ->
      List.iter (fun file -> if not (is_safe name file) then print_endline file) files
  | _ -> exit 2
