(* Usage: ocaml generate_declarations.ml SEED. Prints a random program. Beside each type t it
   declares make_t, which builds a random value, so that the two are named and shadowed alike. When
   run, the program writes N.bin for each type root_N, and prints N with a leaf type that the value
   surely holds. Each leaf is marked by a comment, so that a test can change it. *)

open Printf

type entry = { path : string list; name : string; has_parameter : bool }

(* A type, and an expression of that type. *)
type sample = { typ : string; value : string }

let chance n = Random.int n = 0
let pick list = List.nth list (Random.int (List.length list))
let some_of low high make = List.init (low + Random.int (high - low + 1)) (fun _ -> make ())
let join separator show list = String.concat separator (List.map show list)

let fresh =
  let count = ref 0 in
  fun prefix -> incr count; sprintf "%s%d" prefix !count

let leaf (typ, value) =
  let mark = fresh "L" in
  { typ = sprintf "%s (*%s*)" typ mark; value = sprintf "(note %S; %s)" mark value }

let float_leaf () = leaf ("float", "Random.float 9.")

let any_leaf () =
  leaf (pick [ "int", "Random.bits () - 999"; "string", "String.make (Random.int 40) 'x'";
               "bool", "Random.bool ()"; "char", "Char.chr (Random.int 256)"; "unit", "()";
               "bytes", "Bytes.make 3 'y'"; "int32", "Random.int32 99l";
               "int64", "Random.int64 99L"; "float", "Random.float 9." ])

let qualified entry prefix = String.concat "." (entry.path @ [ prefix ^ entry.name ])
let one_of values = sprintf "(any_of [%s])" (join "; " (sprintf "(fun () -> %s)") values)

let named entry argument =
  let typ = qualified entry "" and make = qualified entry "make_" in
  if entry.has_parameter then
    let a = argument () in
    { typ = sprintf "(%s) %s" a.typ typ; value = sprintf "(%s (fun () -> %s) ())" make a.value }
  else { typ; value = sprintf "(%s ())" make }

(* Floats, and names that may hide one, are frequent: they decide which records are flat. *)
let rec simple env own =
  match Random.int 8 with
  | 0 when own <> [] -> pick own
  | 0 | 1 | 2 -> float_leaf ()
  | _ when env = [] -> float_leaf ()
  | _ -> named (pick (List.filteri (fun i _ -> i < 6) env)) (fun () -> simple env own)

let rec sample env own depth =
  let inner () = sample env own (depth - 1) in
  let around typ value =
    let a = inner () in
    { typ = sprintf "(%s) %s" a.typ typ; value = sprintf "(%s (fun () -> %s))" value a.value }
  in
  match Random.int (if depth = 0 then 5 else 14) with
  | 0 | 1 -> any_leaf ()
  | 2 | 3 -> simple env own
  | 4 -> if env = [] then any_leaf () else named (pick env) any_leaf
  | 5 -> around "list" "several"
  | 6 -> around "array" "Array.of_list @@ several"
  | 7 -> around "option" "maybe"
  | 8 -> around "ref" "ref @@ call"
  | 9 -> around "Lazy.t" "forced"
  | 10 -> around "Queue.t" "Queue.of_seq @@ List.to_seq @@ several"
  | 11 ->
    let a = inner () in
    { typ = sprintf "(int, %s) Hashtbl.t" a.typ;
      value = sprintf "(Hashtbl.of_seq (numbered (fun () -> %s)))" a.value }
  | 12 ->
    let parts = some_of 2 4 inner in
    { typ = sprintf "(%s)" (join " * " (fun a -> a.typ) parts);
      value = sprintf "(%s)" (join ", " (fun a -> a.value) parts) }
  | _ ->
    let tag () =
      let name = fresh "`T" in
      if chance 2 then { typ = name; value = name }
      else let a = inner () in { typ = name ^ " of " ^ a.typ; value = name ^ " " ^ a.value }
    in
    let tags = some_of 1 3 tag in
    { typ = sprintf "[ %s ]" (join " | " (fun a -> a.typ) tags);
      value = one_of (List.map (fun a -> a.value) tags) }

let record parts =
  let fields = List.map (fun a -> fresh "f", a) parts in
  let declare (name, a) =
    sprintf "%s%s : %s" (if List.length parts > 1 && chance 4 then "mutable " else "") name a.typ in
  { typ = sprintf "{ %s }" (join "; " declare fields);
    value = sprintf "{ %s }" (join "; " (fun (name, a) -> name ^ " = " ^ a.value) fields) }

let constructor parts =
  let name = fresh "C" in
  if parts = [] then { typ = name; value = name }
  else if chance 3 then
    let r = record parts in { typ = name ^ " of " ^ r.typ; value = name ^ " " ^ r.value }
  else { typ = name ^ " of " ^ join " * " (fun a -> a.typ) parts;
         value = sprintf "%s (%s)" name (join ", " (fun a -> a.value) parts) }

let variant constructors =
  { typ = join " | " (fun a -> a.typ) constructors;
    value = one_of (List.map (fun a -> a.value) constructors) }

let without name = List.filter (fun entry -> entry.path <> [] || entry.name <> name)
let extend env added = added @ List.fold_left (fun env e -> if e.path = [] then without e.name env else env) env added

let declare_type env name =
  let entry = { path = []; name; has_parameter = chance 4 } in
  let head, parameter, own =
    if entry.has_parameter then "'a " ^ name, "a ", [ { typ = "'a"; value = "(a ())" } ]
    else name, "", [] in
  let define ?(recursive = false) ?(after = "") body =
    printf "type %s%s = %s%s\nlet %smake_%s %s() : %s = %s\n" (if recursive then "" else "nonrec ")
      head body.typ after (if recursive then "rec " else "") name parameter head body.value in
  let part env () = sample env own 2 and unboxed = " [@@unboxed]" in
  (match Random.int 9 with
   | 0 -> define (simple env own)
   | 1 -> define (part env ())
   | 2 | 3 -> define (record (some_of 1 3 (fun () -> simple env own)))
   | 4 -> define (record (some_of 1 4 (part env)))
   | 5 -> define ~after:unboxed (pick [ record; constructor ] [ simple env own ])
   | 6 ->
     let other = fresh "g" and a = simple (without name env) [] in
     define ~recursive:true ~after:(sprintf " and %s = %s" other a.typ)
       (record [ { a with typ = other }; float_leaf () ])
   | _ ->
     let part = part (without name env) in
     let self = { typ = head; value = sprintf "(make_%s %s())" name parameter } in
     define ~recursive:true
       (variant (some_of 1 4 (fun () -> constructor (some_of 0 3 part))
                 @ [ constructor [ self; part () ] ])));
  [ entry ]

let within name = List.map (fun entry -> { entry with path = name :: entry.path })

let specify entry =
  if entry.has_parameter then
    sprintf "type 'a %s val make_%s : (unit -> 'a) -> unit -> 'a %s" entry.name entry.name entry.name
  else sprintf "type %s val make_%s : unit -> %s" entry.name entry.name entry.name

let signature entries = sprintf "sig %s end" (join " " specify entries)
let is_local entry = entry.path = []

(* Each of these prints items, and returns what they export. *)
let rec structure env exported depth count =
  if count = 0 then exported
  else
    let is_free name = not (List.exists (fun e -> is_local e && e.name = name) exported) in
    let added =
      if depth > 0 && chance 3 then declare_module env (depth - 1)
      else declare_type env (pick (fresh "t" :: List.filter is_free [ "t"; "u"; "v" ])) in
    let opened =
      match added with
      | { path = name :: _; _ } :: _ when chance 4 ->
        printf "open %s\n" name;
        List.filter_map (fun e -> if List.hd e.path = name then Some { e with path = List.tl e.path } else None) added
      | _ -> [] in
    structure (extend (extend env added) opened) (added @ exported) depth (count - 1)

and body env exported depth =
  let exported = structure env exported depth (2 + Random.int 4) in
  print_endline "end";
  exported

and declare_module env depth =
  let name = fresh "M" and inner = fresh "M" in
  let start name = printf "module %s = struct\n" name in
  within name @@
  match Random.int 7 with
  | 0 -> start name; body env [] depth
  | 1 ->
    start inner;
    let shown = List.filter is_local (body env [] depth) in
    printf "module %s : %s = %s\n" name (signature shown) inner;
    shown
  | 2 ->
    start inner;
    let shown = List.filter is_local (body env [] depth) in
    let equation e =
      let a = if e.has_parameter then "'a " else "" in
      sprintf " with type %s%s = %s%s.%s" a e.name a inner e.name in
    printf "module type S%s = %s\nmodule %s : S%s%s = %s\n" name (signature shown) name name
      (join "" equation (List.filter (fun _ -> chance 2) shown)) inner;
    shown
  | 3 ->
    start inner;
    let included = body env [] depth in
    start name;
    printf "include %s\n" inner;
    body (extend env included) included depth
  | 4 ->
    start name;
    printf "include Map.Make (Int)\nlet make_t a () = of_seq (numbered a)\n";
    print_endline "end";
    [ { path = []; name = "t"; has_parameter = true } ]
  | _ ->
    let parameter = { path = []; name = "t"; has_parameter = false } and x = fresh "X" in
    printf "module %s (%s : %s) = struct\n" inner x (signature [ parameter ]);
    let exported = body (within x [ parameter; parameter; parameter ] @ env) [] depth in
    let a = simple env [] in
    printf "module %s = %s (struct type nonrec t = %s let make_t () = %s end)\n" name inner a.typ a.value;
    exported

let prelude = {|
let notes = ref []
let note mark = notes := mark :: !notes
let call make = make ()
let is_large () = List.compare_length_with !notes 200 > 0
let any_of makers = List.nth makers (if is_large () then 0 else Random.int (List.length makers)) ()
let several make = List.init (if is_large () then 0 else Random.int 4) (fun _ -> make ())
let maybe make = if Random.bool () then Some (make ()) else None
let forced make = let value = lazy (make ()) in ignore (Lazy.force value); value
let numbered make = List.to_seq (List.mapi (fun i value -> i, value) (several make))
let write number make =
  notes := [];
  let channel = open_out_bin (string_of_int number ^ ".bin") in
  output_value channel (make ());
  close_out channel;
  let marks = if !notes = [] then [ "" ] else !notes in
  Printf.printf "%d %s\n" number (List.nth marks (Random.int (List.length marks)))
|}

let () =
  Random.init (int_of_string Sys.argv.(1));
  print_string prelude;
  print_endline "module All = struct";
  let roots = within "All" (structure [] [] 3 14) in
  print_endline "end";
  List.iteri (fun number entry ->
      let a = named entry (pick [ any_leaf; float_leaf ]) in
      printf "type root_%d = %s\nlet () = write %d (fun () : root_%d -> %s)\n" number a.typ number
        number a.value)
    roots
