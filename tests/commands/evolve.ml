(* Usage: evolve write|judge SEED COUNT. Makes random types, edits and values; the seed gives the same
   ones both times.
   write: for each case, oldN.ml, newN.ml and ordersN; and writer.ml, with which OCaml writes oldN.bin
     and the value that is expected of its conversion, wantN.bin.
   judge: reads the files that the test has made since, and prints a line for each that is wrong. *)
let sprintf = Printf.sprintf

type ty =
  | Int | Float | String | Bool
  | List of ty | Option of ty | Array of ty | Pair of ty * ty
  | Table of ty | Map of ty
  | Named of int

type value =
  | I of int | F of float | S of string | B of bool
  | Items of value list  (* of a list, an array or a pair *)
  | Bindings of (string * value) list
  | Fields of (string * value) list
  | Case of string * value list
  | Shared of int * value

type origin = Was of string | Starts of value
type field = { label : string; ty : ty; is_mutable : bool; origin : origin }
type case = { name : string; args : ty list; was : string }
type decl = Record of field list | Variant of case list | Row of case list

let pick list = List.nth list (Random.int (List.length list))
let some most f = List.init (Random.int (most + 1)) f
let join separator f list = String.concat separator (List.map f list)
let counter = ref 0
let fresh prefix = incr counter; sprintf "%s%d" prefix !counter

(* A declaration holds earlier ones anywhere, and itself only where a value can stop. *)
let rec random_type self depth =
  let inner () = if Random.int 4 = 0 then Named self else random_type self (depth - 1) in
  match Random.int (if depth = 0 then 7 else 13) with
  | 0 | 1 -> Int
  | 2 -> Float
  | 3 -> String
  | 4 -> Bool
  | 5 | 6 -> if self = 0 then Int else Named (Random.int self)
  | 7 -> List (inner ())
  | 8 -> Option (inner ())
  | 9 -> Array (inner ())
  | 10 -> Table (inner ())
  | 11 -> Map (inner ())
  | _ -> Pair (random_type self (depth - 1), random_type self (depth - 1))

let random_decl self =
  let field ty = let label = fresh "f" in { label; ty; is_mutable = Random.bool (); origin = Was label } in
  let case most _ = let name = fresh "C" in { name; args = some most (fun _ -> random_type self 1); was = name } in
  match Random.int 7 with
  | 0 -> Record (List.init (1 + Random.int 3) (fun _ -> field (pick [ Float; Float; Int ])))
  | 1 | 2 | 3 -> Record (List.init (1 + Random.int 4) (fun _ -> field (random_type self 2)))
  | 4 -> Row (List.init (1 + Random.int 3) (case 1))
  | _ -> Variant (List.init (1 + Random.int 4) (case 2))

let pool = ref []

let rec random_value decls fuel ty =
  let many most inner = if fuel <= 0 then [] else some most (fun _ -> random_value decls (fuel - 1) inner) in
  match ty with
  | Int -> I (pick [ Random.int 60; Random.int 100000 - 50000; 1 lsl 40 ])
  | Float -> F (float (Random.int 1000) /. 8.)
  | String -> S (fresh "s")
  | Bool -> B (Random.bool ())
  | List inner | Array inner -> Items (many 3 inner)
  | Option inner -> ( match many 1 inner with [] -> Case ("None", []) | one -> Case ("Some", one))
  | Pair (a, b) -> Items (List.map (random_value decls fuel) [ a; b ])
  | Table inner | Map inner -> Bindings (List.map (fun v -> (fresh "k", v)) (many 3 inner))
  | Named n when List.mem_assoc n !pool && Random.int 3 = 0 -> List.assoc n !pool
  | Named n ->
      let value =
        match decls.(n) with
        | Record fields -> Fields (List.map (fun f -> (f.label, random_value decls (fuel - 1) f.ty)) fields)
        | Variant cases | Row cases ->
            let case = pick cases in
            Case (case.name, List.map (random_value decls (fuel - 1)) case.args)
      in
      incr counter;
      pool := (n, Shared (!counter, value)) :: !pool;
      List.assoc n !pool

let insert x list =
  let at = Random.int (List.length list + 1) in
  List.filteri (fun i _ -> i < at) list @ (x :: List.filteri (fun i _ -> i >= at) list)

let move list = let x = pick list in insert x (List.filter (( != ) x) list)

(* Each gives the new members, and the orders that the edit calls for. *)
let edit_record owner fields =
  let f = pick fields in
  let changed g = List.map (fun x -> if x == f then g else x) fields in
  let label = fresh "g" in
  let added ty value = { label; ty; is_mutable = false; origin = Starts value } in
  match Random.int 9 with
  | 0 -> (insert (pick [ added (Option String) (Case ("None", [])); added (List Int) (Items []) ]) fields, [])
  | 1 -> (insert (added Float (F 0.5)) fields, [ "--set"; sprintf "%s.%s=0.5" owner label ])
  | 2 when List.length fields > 1 -> (List.filter (( != ) f) fields, [ "--drop"; sprintf "%s.%s" owner f.label ])
  | 3 -> (changed { f with label }, [ "--rename"; sprintf "%s.%s=%s" owner f.label label ])
  | 4 -> (changed { f with ty = (match f.ty with Option _ -> f.ty | ty -> Option ty) }, [])
  | 5 ->
      let rec floated = function
        | Int -> Float
        | Array t -> Array (floated t)
        | Table t -> Table (floated t)
        | Pair (a, b) -> Pair (a, floated b)
        | t -> t
      in
      (List.map (fun f -> { f with ty = floated f.ty }) fields, [])
  | 6 -> (changed { f with ty = List String; origin = Starts (Items [ S "x" ]) }, [ "--set"; sprintf {|%s.%s=["x"]|} owner f.label ])
  | 7 -> (changed { f with is_mutable = not f.is_mutable }, [])
  | _ -> (move fields, [])

let edit_cases prefix cases =
  let c = pick cases and name = fresh "D" in
  let added = { name; args = some 1 (fun _ -> Int); was = name } in
  match Random.int 4 with
  | 0 -> (cases @ [ added ], [])
  | 1 -> (insert added cases, [])
  | 2 -> (List.map (fun x -> if x == c then { c with name } else x) cases, [ "--rename"; sprintf "%s%s=%s" prefix c.name name ])
  | _ -> (move cases, [])

let edit n = function
  | Record fields -> let fields, orders = edit_record (sprintf "t%d" n) fields in (Record fields, orders)
  | Variant cases -> let cases, orders = edit_cases (sprintf "t%d." n) cases in (Variant cases, orders)
  | Row cases -> let cases, orders = edit_cases "`" cases in (Row cases, orders)

let rec convert decls news old ty value =
  let convert = convert decls news in
  match (old, ty, value) with
  | Option a, Option b, Case (name, items) -> Case (name, List.map (convert a b) items)
  | _, Option b, _ -> Case ("Some", [ convert old b value ])
  | _, _, Shared (id, value) -> Shared (id, convert old ty value)
  | Int, Float, I i -> F (float i)
  | (List a | Array a), (List b | Array b), Items items -> Items (List.map (convert a b) items)
  | (Table a | Map a), (Table b | Map b), Bindings all -> Bindings (List.map (fun (k, v) -> (k, convert a b v)) all)
  | Pair (a, b), Pair (c, d), Items [ x; y ] -> Items [ convert a c x; convert b d y ]
  | Named n, _, _ -> (
      match (decls.(n), news.(n), value) with
      | Record olds, Record fields, Fields values ->
          let made f =
            match f.origin with
            | Starts value -> value
            | Was label -> convert (List.find (fun o -> o.label = label) olds).ty f.ty (List.assoc label values)
          in
          Fields (List.map (fun f -> (f.label, made f)) fields)
      | _, (Variant cases | Row cases), Case (name, args) ->
          let case = List.find (fun c -> c.was = name) cases in
          Case (case.name, List.map2 (fun ty -> convert ty ty) case.args args)
      | _ -> assert false)
  | _ -> value

let rec type_text = function
  | Int -> "int" | Float -> "float" | String -> "string" | Bool -> "bool"
  | List t -> type_text t ^ " list" | Option t -> type_text t ^ " option" | Array t -> type_text t ^ " array"
  | Pair (a, b) -> sprintf "(%s * %s)" (type_text a) (type_text b)
  | Table t -> sprintf "(string, %s) Hashtbl.t" (type_text t) | Map t -> type_text t ^ " M.t"
  | Named n -> sprintf "t%d" n

let root decls = Array.fold_left (fun (n, t) _ -> (n + 1, Pair (t, List (Named n)))) (0, Int) decls |> snd

let source decls =
  let case quote c = quote ^ c.name ^ (if c.args = [] then "" else " of ") ^ join " * " type_text c.args in
  let field f = sprintf "%s%s : %s" (if f.is_mutable then "mutable " else "") f.label (type_text f.ty) in
  let body = function
    | Record fields -> "{ " ^ join "; " field fields ^ " }"
    | Variant cases -> join " | " (case "") cases
    | Row cases -> "[ " ^ join " | " (case "`") cases ^ " ]"
  in
  let lines = Array.mapi (fun n d -> sprintf "type t%d = %s\n" n (body d)) decls in
  sprintf "module M = Map.Make (String)\n%stype t = %s\n" (String.concat "" (Array.to_list lines)) (type_text (root decls))

let expression decls value =
  let lets = Buffer.create 80 and bound = Hashtbl.create 8 in
  let rec text ty value =
    let bindings t = join "; " (fun (k, v) -> sprintf "(%S, %s)" k (text t v)) in
    match (ty, value) with
    | _, Shared (id, value) ->
        if not (Hashtbl.mem bound id) then Buffer.add_string lets (sprintf "let v%d = %s in\n" id (text ty value));
        Hashtbl.replace bound id ();
        sprintf "v%d" id
    | _, I i -> sprintf "(%d)" i
    | _, F f -> sprintf "(%h)" f
    | _, S s -> sprintf "%S" s
    | _, B b -> string_of_bool b
    | List t, Items items -> "[" ^ join "; " (text t) items ^ "]"
    | Array t, Items items -> "[|" ^ join "; " (text t) items ^ "|]"
    | Option t, Case (_, items) -> if items = [] then "None" else sprintf "Some (%s)" (text t (List.hd items))
    | Pair (a, b), Items [ x; y ] -> sprintf "(%s, %s)" (text a x) (text b y)
    | Table t, Bindings all -> sprintf "Hashtbl.of_seq (List.to_seq [%s])" (bindings t all)
    | Map t, Bindings all -> sprintf "M.of_seq (List.to_seq [%s])" (bindings t all)
    | Named n, _ -> (
        match (decls.(n), value) with
        | Record fields, Fields values -> "{ " ^ join "; " (fun f -> f.label ^ " = " ^ text f.ty (List.assoc f.label values)) fields ^ " }"
        | ((Variant cases | Row cases) as decl), Case (name, args) ->
            let args = List.map2 text (List.find (fun c -> c.name = name) cases).args args in
            sprintf "(%s%s%s)" (match decl with Row _ -> "`" | _ -> "") name (if args = [] then "" else " (" ^ String.concat ", " args ^ ")")
        | _ -> assert false)
    | _ -> assert false
  in
  let body = text (root decls) value in
  Buffer.contents lets ^ body

module M = Map.Make (String)

exception Misfit

let hash_of name = String.to_seq name |> Seq.fold_left (fun h c -> (223 * h) + Char.code c) 0 |> fun h -> (h lsl 32) asr 32

(* What a program that has these declarations would see in a loaded value. *)
let rec read decls ty (o : Obj.t) =
  let read = read decls and need holds = if not holds then raise Misfit in
  let has_tag tag = Obj.is_block o && Obj.tag o = tag in
  let fields tag types = need (has_tag tag && Obj.size o = List.length types); List.mapi (fun i t -> read t (Obj.field o i)) types in
  let floats () = need (has_tag Obj.double_array_tag); List.map (fun f -> F f) (Array.to_list (Obj.obj o : float array)) in
  let is n = Obj.is_int o && Obj.obj o = n in
  let sorted t all = Bindings (List.sort compare (List.map (fun (k, v) -> ignore (read String (Obj.repr k)); (k, read t v)) all)) in
  match ty with
  | Int -> need (Obj.is_int o); I (Obj.obj o)
  | Bool -> need (is 0 || is 1); B (Obj.obj o)
  | Float -> need (has_tag Obj.double_tag); F (Obj.obj o)
  | String -> need (has_tag Obj.string_tag); S (Obj.obj o)
  | Option t -> if is 0 then Case ("None", []) else Case ("Some", fields 0 [ t ])
  | List _ when is 0 -> Items []
  | List t -> ( match fields 0 [ t; ty ] with [ head; Items tail ] -> Items (head :: tail) | _ -> assert false)
  | Array t when has_tag 0 && (t <> Float || Obj.size o = 0) -> Items (fields 0 (List.init (Obj.size o) (fun _ -> t)))
  | Array t -> need (t = Float); Items (floats ())
  | Pair (a, b) -> Items (fields 0 [ a; b ])
  | Table t ->
      need (has_tag 0 && Obj.size o = 4 && Obj.is_int (Obj.field o 0) && Obj.is_block (Obj.field o 1));
      let table : (string, Obj.t) Hashtbl.t = Obj.obj o in
      sorted t (List.map (fun k -> (k, Hashtbl.find table k)) (List.of_seq (Hashtbl.to_seq_keys table)))
  | Map t -> need (is 0 || (has_tag 0 && Obj.size o = 5)); sorted t (M.bindings (Obj.obj o))
  | Named n -> (
      match decls.(n) with
      | Record all ->
          let values = if List.for_all (fun f -> f.ty = Float) all then floats () else fields 0 (List.map (fun f -> f.ty) all) in
          need (List.length values = List.length all);
          Fields (List.sort compare (List.map2 (fun f v -> (f.label, v)) all values))
      | Variant cases -> (
          let number = if Obj.is_int o then Obj.obj o else Obj.tag o in
          need (number >= 0);
          match List.nth_opt (List.filter (fun c -> (c.args = []) = Obj.is_int o) cases) number with
          | Some c -> Case (c.name, if c.args = [] then [] else fields number c.args)
          | None -> raise Misfit)
      | Row cases -> (
          let hash = if has_tag 0 && Obj.size o = 2 then Obj.field o 0 else o in
          match List.find_opt (fun c -> hash == Obj.repr (hash_of c.name) && (c.args = []) = Obj.is_int o) cases with
          | Some c -> Case (c.name, if c.args = [] then [] else List.tl (fields 0 (Int :: c.args)))
          | None -> raise Misfit))

let rec plain = function
  | Shared (_, value) -> plain value
  | Items items -> Items (List.map plain items)
  | Case (name, args) -> Case (name, List.map plain args)
  | Bindings all -> Bindings (List.sort compare (List.map (fun (k, v) -> (k, plain v)) all))
  | Fields all -> Fields (List.sort compare (List.map (fun (k, v) -> (k, plain v)) all))
  | value -> value

let load decls file =
  let channel = open_in_bin file in
  let o = input_value channel in
  close_in channel;
  try Some (read decls (root decls) o) with Misfit -> None

let put file text = let channel = open_out file in output_string channel text; close_out channel

let judge n olds news value wanted =
  let complain file what = Printf.printf "%s %s\n" file what in
  let old = sprintf "old%d.bin" n and converted = sprintf "out%d.bin" n in
  if load olds old <> Some (plain value) then complain old "is not what was written";
  if not (Sys.file_exists converted) || load news converted <> Some (plain wanted) then complain converted "is not what is expected";
  if Sys.file_exists (sprintf "safe%d" n) && load news old = None then complain old "was called safe, and does not fit";
  Array.iter
    (fun file ->
      match String.split_on_char '-' file with
      | [ kind; case; _ ] when case = string_of_int n ->
          if load olds file = None then complain file "is no old value";
          if (if kind = "unsafe" then load news file <> None else load news file = load olds file) then complain file "does not break"
      | _ -> ())
    (Sys.readdir ".")

let () =
  let writer = Buffer.create 80 in
  Buffer.add_string writer "let save file v = let c = open_out_bin file in output_value c v; close_out c;;\n";
  for n = 1 to int_of_string Sys.argv.(3) do
    Random.init ((int_of_string Sys.argv.(2) * 10000) + n);
    pool := [];
    let olds = Array.init (1 + Random.int 4) random_decl in
    let edited = Array.mapi (fun i d -> if i = 0 || Random.int 3 = 0 then edit i d else (d, [])) olds in
    let news = Array.map fst edited in
    let value = random_value olds 6 (root olds) in
    let wanted = convert olds news (root olds) (root news) value in
    let save kind decls value =
      Printf.bprintf writer "module X = struct\n%slet () = save \"%s%d.bin\" (%s : t)\nend;;\n" (source decls) kind n (expression decls value)
    in
    if Sys.argv.(1) = "judge" then judge n olds news value wanted
    else (
      put (sprintf "old%d.ml" n) (source olds);
      put (sprintf "new%d.ml" n) (source news);
      put (sprintf "orders%d" n) (String.concat "" (List.concat_map (fun (_, o) -> List.map (fun w -> w ^ "\n") o) (Array.to_list edited)));
      save "old" olds value;
      save "want" news wanted)
  done;
  if Sys.argv.(1) = "write" then put "writer.ml" (Buffer.contents writer)
