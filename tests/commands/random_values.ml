(* Usage: ocaml random_values.ml COUNT. Writes random-N.bin, each a value of a random type that
   OCaml could declare: records, variants and containers, recursive, with sharing. *)
type t =
  | Int | Bool | String | Float | Int64 | Floats
  | List of t | Option of t | Array of t | Tuple of t list
  | Named of int

type declaration = Record of t list | Variant of int * t list list | Row of t list

let some low high make = List.init (low + Random.int (high - low + 1)) (fun _ -> make ())
let pick choices = List.nth choices (Random.int (List.length choices))

(* A bare name is below [bound], so that a record never holds itself for ever. *)
let rec random_type ~all ~bound depth =
  let inside () = random_type ~all ~bound:all (depth - 1) in
  match Random.int (if depth = 0 then 9 else 15) with
  | 0 | 1 -> Int
  | 2 | 3 -> String
  | 4 -> pick [ Bool; Float; Int64; Floats ]
  | 5 | 6 | 7 | 8 -> if bound > 0 then Named (Random.int bound) else Float
  | 9 | 10 -> List (inside ())
  | 11 -> Option (inside ())
  | 12 -> ( match inside () with Float -> Floats | element -> Array element)
  | _ -> Tuple (some 2 3 (fun () -> random_type ~all ~bound (depth - 1)))

let random_declaration all index =
  let any () = random_type ~all ~bound:all 2 in
  match Random.int 7 with
  | 0 | 1 | 2 -> Record (some 2 6 (fun () -> random_type ~all ~bound:index 2))
  | 3 -> Row (some 1 3 any)
  | _ -> Variant (1 + Random.int 3, some 1 4 (fun () -> some 1 3 any))

let block tag fields =
  let result = Obj.new_block tag (List.length fields) in
  List.iteri (Obj.set_field result) fields;
  result

let random_value declarations root =
  let made = Hashtbl.create 16 and fuel = ref (pick [ 10; 100; 1000 ]) in
  let rec value depth t =
    decr fuel;
    match Hashtbl.find_opt made t with
    | Some earlier when Random.int 8 = 0 -> earlier
    | _ ->
        let fresh = make (depth + 1) t in
        Hashtbl.replace made t fresh;
        fresh
  and make depth t =
    let ends = !fuel < 0 || depth > 8 in
    let elements element = if ends then [] else some 0 5 (fun () -> value depth element) in
    match t with
    | Int -> Obj.repr (Random.int (pick [ 3; 100; 1000000 ]))
    | Bool -> Obj.repr (Random.bool ())
    | String -> Obj.repr (string_of_int (Random.int 1000))
    | Float -> Obj.repr (Random.float 1.)
    | Int64 -> Obj.repr (Random.int64 100L)
    | Floats -> Obj.repr (Array.make (Random.int 4) 0.5)
    | List element -> Obj.repr (elements element)
    | Array element -> block 0 (elements element)
    | Option t -> Obj.repr (if ends || Random.int 3 = 0 then None else Some (value depth t))
    | Tuple fields -> block 0 (List.map (value depth) fields)
    | Named index -> (
        match declarations.(index) with
        | Record fields -> block 0 (List.map (value depth) fields)
        | Variant (constants, _) when ends || Random.int 5 = 0 -> Obj.repr (Random.int constants)
        | Variant (_, blocks) ->
            let tag = Random.int (List.length blocks) in
            block tag (List.map (value depth) (List.nth blocks tag))
        | Row _ when ends || Random.int 5 = 0 -> Obj.repr (pick [ `Nothing; `Nil ])
        | Row arguments ->
            let tag = Random.int (List.length arguments) in
            block 0 [ Obj.repr [| `One; `Two; `Several |].(tag); value depth (List.nth arguments tag) ])
  in
  value 0 root

let () =
  for seed = 1 to int_of_string Sys.argv.(1) do
    Random.init seed;
    let all = 1 + Random.int 4 in
    let declarations = Array.init all (random_declaration all) in
    let last = Named (all - 1) in
    let out = open_out_bin (Printf.sprintf "random-%d.bin" seed) in
    output_value out (random_value declarations (pick [ last; List last; Array last ]));
    close_out out
  done
