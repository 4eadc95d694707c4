(* edit_types SOURCE SEED COUNT: for each kind of edit, writes COUNT copies of the types of SOURCE with
   one random edit each, as KIND/N/typedtree.ml. Beside each, `undo` is a regular expression for the
   hint that takes the edit back, once the names of modules are left out of that. *)
open Parsetree
module Typ = Ast_helper.Typ
module Type = Ast_helper.Type

let sprintf = Printf.sprintf
let pick list = if list = [] then raise Exit else List.nth list (Random.int (List.length list))
let indices list = List.mapi (fun i _ -> i) list
let where test list = List.filter (fun i -> test (List.nth list i)) (indices list)
let remove at list = List.filteri (fun i _ -> i <> at) list
let change at f list = List.mapi (fun i x -> if i = at then f x else x) list
let insert at x list = List.filteri (fun i _ -> i < at) list @ (x :: List.filteri (fun i _ -> i >= at) list)
let swap a b list = change a (fun _ -> List.nth list b) (change b (fun _ -> List.nth list a) list)
let anywhere list = Random.int (List.length list + 1)
let parse text = Parse.core_type (Lexing.from_string text)

let some_type () =
  parse (pick [ "int"; "string"; "bool"; "Location.t"; "expression"; "core_type list"; "string option" ])

let some_types () = List.init (1 + Random.int 3) (fun _ -> some_type ())

let wrap inner =
  match pick [ "option"; "list"; "array"; "loc"; "bracket"; "pair" ] with
  | "pair" -> Typ.tuple [ inner; parse "Location.t" ]
  | name -> Typ.constr (Location.mknoloc (Longident.Lident name)) [ inner ]

(* The names of a type in order, which is enough to tell it from its wrapped self. *)
let pattern_of written =
  Format.asprintf "%a" Pprintast.core_type written
  |> Str.global_replace (Str.regexp "[A-Z][A-Za-z_]*\\.") ""
  |> Str.split (Str.regexp "[^A-Za-z_0-9]+")
  |> String.concat "\\W+" |> sprintf "\\W*%s\\W*$"

let name c = c.pcd_name.txt
let label l = l.pld_name.txt
let is_constant c = c.pcd_args = Pcstr_tuple []
let blocks cs = where (fun c -> not (is_constant c)) cs
let arguments c = match c.pcd_args with Pcstr_tuple types -> types | Pcstr_record _ -> []
let with_arguments types c = { c with pcd_args = Pcstr_tuple types }
let constructor text types = Type.constructor ~args:(Pcstr_tuple types) (Location.mknoloc text)

(* Each edit gives the new list, and what the hint says after the type's name. Exit if it cannot. *)

let insert_constructors count cs =
  let add cs i = insert (anywhere cs) (constructor (sprintf "New%d" i) (some_types ())) cs in
  if blocks cs = [] then raise Exit;
  let edited = List.fold_left add cs (List.init count Fun.id) in
  (* Those after the last tag in use change nothing in the file, so no hint can name them. *)
  (edited, " has no constructors? New\\d((, | and )New\\d)*$")

let remove_constructor cs =
  let at = pick (blocks cs) in
  if List.length cs = 1 then raise Exit;
  let place =
    match List.filter (fun i -> i > at) (blocks cs) with
    | [] -> "at the end"
    | next :: _ -> "before " ^ name (List.nth cs next)
  in
  (remove at cs, sprintf " has another constructor %s, of " place)

let remove_constant cs =
  if List.length cs = 1 then raise Exit;
  (remove (pick (where is_constant cs)) cs, " has another constant constructor$")

let swap_constructors cs =
  let a = pick (blocks cs) and b = pick (blocks cs) in
  if a = b then raise Exit;
  let either = sprintf "(%s|%s)" (name (List.nth cs a)) (name (List.nth cs b)) in
  (swap a b cs, sprintf "\\.%s (and %s change places|comes (before|after) %s)$" either either either)

let move_constructor cs =
  let at = pick (blocks cs) in
  let moved = List.nth cs at and others = remove at cs in
  ( insert (anywhere others) moved others,
    sprintf "\\.(%s comes \\w+ \\w+|\\w+ comes \\w+ %s)$" (name moved) (name moved) )

let gain_argument cs =
  let at = pick (where is_constant cs) in
  (change at (with_arguments (some_types ())) cs, sprintf "\\.%s has no argument$" (name (List.nth cs at)))

let lose_argument cs =
  let at = pick (blocks cs) in
  (change at (with_arguments []) cs, sprintf "\\.%s is of " (name (List.nth cs at)))

let edit_arguments edit cs =
  let at = pick (where (fun c -> arguments c <> []) cs) in
  let types, says = edit (arguments (List.nth cs at)) in
  (change at (with_arguments types) cs, sprintf "\\.%s%s" (name (List.nth cs at)) says)

let wrap_argument types =
  let at = pick (indices types) in
  let place = if List.length types = 1 then " is of " else sprintf "\\.%d is " at in
  (change at wrap types, place ^ pattern_of (List.nth types at))

let add_argument types =
  (insert (anywhere types) (some_type ()) types, " is of " ^ pattern_of (Typ.tuple types))

let remove_argument types =
  if List.length types = 1 then raise Exit;
  (remove (pick (indices types)) types, " is of ")

let add_field fields =
  (insert (anywhere fields) (Type.field (Location.mknoloc "extra") (some_type ())) fields, " has no field extra$")

let remove_field fields =
  let at = pick (indices fields) in
  let place = if at = 0 then "at the start" else "after " ^ label (List.nth fields (at - 1)) in
  (remove at fields, sprintf " has another field %s, " place)

let edit_field edit says fields =
  let at = pick (indices fields) in
  let field = List.nth fields at in
  ( change at (fun f -> { f with pld_type = edit f.pld_type }) fields,
    sprintf "\\.%s is %s" (label field) (says field.pld_type) )

let swap_fields fields =
  let a = pick (indices fields) and b = pick (indices fields) in
  if a = b then raise Exit;
  let either = sprintf "(%s|%s)" (label (List.nth fields a)) (label (List.nth fields b)) in
  (swap a b fields, sprintf "\\.%s (and %s change places|comes (before|after) %s)$" either either either)

let variant edit = function
  | Ptype_variant cs -> (fun (cs, says) -> (Ptype_variant cs, says)) (edit cs)
  | _ -> raise Exit

let record edit = function
  | Ptype_record fields -> (fun (fields, says) -> (Ptype_record fields, says)) (edit fields)
  | _ -> raise Exit

let kinds =
  [ ("constructor-inserted", variant (insert_constructors 1));
    ("several-inserted", variant (fun cs -> insert_constructors (2 + Random.int 2) cs));
    ("constructor-removed", variant remove_constructor);
    ("constant-removed", variant remove_constant);
    ("constructors-swapped", variant swap_constructors);
    ("constructor-moved", variant move_constructor);
    ("argument-gained", variant gain_argument);
    ("argument-lost", variant lose_argument);
    ("argument-wrapped", variant (edit_arguments wrap_argument));
    ("one-more-argument", variant (edit_arguments add_argument));
    ("one-less-argument", variant (edit_arguments remove_argument));
    ("field-added", record add_field);
    ("field-removed", record remove_field);
    ("field-wrapped", record (edit_field wrap pattern_of));
    ("field-retyped", record (edit_field (fun _ -> parse (pick [ "int"; "string"; "float" ])) (fun _ -> "")));
    ("fields-swapped", record swap_fields) ]

let source =
  Parse.implementation (Lexing.from_channel (open_in Sys.argv.(1)))
  |> List.filter (fun item -> match item.pstr_desc with Pstr_type _ | Pstr_open _ -> true | _ -> false)

(* A type is chosen as often as it has constructors or fields. *)
let declarations =
  List.concat_map (fun item -> match item.pstr_desc with Pstr_type (_, all) -> all | _ -> []) source
  |> List.concat_map (fun d ->
         match d.ptype_kind with
         | Ptype_variant cs -> List.map (fun _ -> d) cs
         | Ptype_record fields -> List.map (fun _ -> d) fields
         | _ -> [])

let write path text =
  let out = open_out path in
  output_string out text;
  close_out out

let rec write_edit folder edit =
  let chosen = pick declarations in
  match edit chosen.ptype_kind with
  | exception Exit -> write_edit folder edit
  | ptype_kind, says ->
      let type_declaration _ d = if d == chosen then { d with ptype_kind } else d in
      let mapper = { Ast_mapper.default_mapper with type_declaration } in
      Sys.mkdir folder 0o755;
      write (folder ^ "/typedtree.ml")
        ("type 'a bracket = int * 'a * int\n" ^ Pprintast.string_of_structure (mapper.structure mapper source));
      write (folder ^ "/undo") (sprintf "^the whole value fits if %s%s" chosen.ptype_name.txt says)

let () =
  Random.init (int_of_string Sys.argv.(2));
  List.iter
    (fun (kind, edit) ->
      Sys.mkdir kind 0o755;
      for n = 1 to int_of_string Sys.argv.(3) do write_edit (sprintf "%s/%d" kind n) edit done)
    kinds
