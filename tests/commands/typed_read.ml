(* Uses the package as a program would, and prints a line for each thing tried.
   Store has the types, and the functions that make their values and use all of one. *)
let say name = function
  | Ok text -> Printf.printf "%s: %s\n%!" name text
  | Error e -> Printf.printf "%s: error: %s\n%!" name (List.hd (String.split_on_char '\n' (Marshalscope.message e)))

let put file text = let c = open_out_bin file in output_string c text; close_out c
let bytes_of v = Marshal.to_string v []
let db = Store.make 3
let same v = if bytes_of v = bytes_of db then "the same" else "another"

let ways_in () =
  put "db.bin" (bytes_of db);
  say "file" (Result.map same (Marshalscope.from_file Db_ty.ty "db.bin"));
  say "no file" (Result.map same (Marshalscope.from_file Db_ty.ty "none.bin"));
  say "string" (Result.map same (Marshalscope.from_string Db_ty.ty (bytes_of db ^ "more")));
  say "other type" (Result.map same (Marshalscope.from_string Db_ty.ty (bytes_of (1, 2))));
  say "prefix" (Result.map same (Marshalscope.from_string Db_ty.ty ("x" ^ bytes_of db)));
  put "log.bin" (bytes_of db ^ bytes_of "a" ^ bytes_of (Store.make 20000) ^ String.sub (bytes_of db) 0 30);
  let channel = open_in_bin "log.bin" in
  for i = 0 to 4 do
    match Marshalscope.input_value Db_ty.ty channel with
    | Error e when Marshalscope.is_end_of_input e -> say "channel" (Ok (Printf.sprintf "ends after %d" i))
    | read -> say "channel" (Result.map (fun (v : Store.db) -> string_of_int (List.length v.users)) read)
  done;
  close_in channel;
  say "pipe" (Result.map (fun (v : Store.db) -> string_of_int (List.length v.users)) (Marshalscope.input_value Db_ty.ty stdin));
  put "liar.bin" ("\x84\x95\xA6\xBF\000\000\000\000\000\000\127" ^ String.make 30 '\000');
  say "vast header" (Result.map same (Marshalscope.from_file Db_ty.ty "liar.bin"))

let partial () =
  let data = Marshal.to_string (Store.Run (fun x -> x + 1)) [ Closures ] in
  let run (Store.Run f) = string_of_int (f 1) in
  say "closure" (Result.map run (Marshalscope.from_string Job_ty.ty data));
  say "closure allowed" (Result.map run (Marshalscope.from_string ~partial:true Job_ty.ty data))

let mutate name ty use data =
  let read = ref 0 and refused = ref 0 in
  String.iteri
    (fun at original ->
      List.iter
        (fun byte ->
          match Marshalscope.from_string ty (String.mapi (fun i c -> if i = at then Char.chr (byte land 255) else c) data) with
          | Ok v -> incr read; (try use v with Exit | Invalid_argument _ | Not_found | Stack_overflow -> ())
          | Error _ -> incr refused)
        (let c = Char.code original in [ c + 1; c - 1; c lxor 0x10; c lxor 0x80; 0x00; 0x04; 0x08; 0x0C; 0x40; 0x90; 0xA0; 0x21 ]);
      if at mod 64 = 0 then Gc.compact ())
    data;
  say name (Ok (Printf.sprintf "%b" (!read > 20 && !refused > 200)))

let threads () =
  let good = bytes_of db and bad = bytes_of [ db ] and wrong = ref 0 in
  let work () =
    for _ = 1 to 300 do
      if Result.map same (Marshalscope.from_string Db_ty.ty good) <> Ok "the same" || Result.is_ok (Marshalscope.from_string Db_ty.ty bad) then incr wrong;
      Thread.yield ()
    done
  in
  Parallel.run 4 work;
  say "threads" (Ok (string_of_int !wrong))

let () =
  threads ();
  ways_in ();
  partial ();
  mutate "mutants" Db_ty.ty Store.use (bytes_of db);
  mutate "mutants with no sharing" Db_ty.ty Store.use (Marshal.to_string { db with ring = None } [ No_sharing ]);
  mutate "mutants of libraries" Kit_ty.ty Store.use_kit (bytes_of (Store.kit ()))
