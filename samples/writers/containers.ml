#directory "+zarith"
#load "zarith.cma"
#use "./containers.ml"

let value : containers =
  let answer = lazy (6 * 7) in
  ignore (Lazy.force answer);
  {
    ports = Names.of_seq (List.to_seq [ ("http", 80); ("https", 443); ("ssh", 22) ]);
    primes = Ints.of_list [ 2; 3; 5; 7; 11 ];
    capitals = Hashtbl.of_seq (List.to_seq [ ("France", "Paris"); ("Peru", "Lima") ]);
    jobs = Queue.of_seq (List.to_seq [ "fetch"; "build"; "test" ]);
    undo = Stack.of_seq (String.to_seq "ab");
    factorial = Z.fac 30;
    ratio = Q.of_ints 22 7;
    pixels = Bigarray.(Array2.of_array int8_unsigned c_layout [| [| 0; 128; 255 |]; [| 1; 2; 3 |] |]);
    weights = [| 0.25; -1.5; infinity |];
    answer;
    stamp = 1_700_000_000_000L;
    colours = [ `Red; `Rgb (255, 128, 0) ];
    outcome = Error (Timeout 2.5);
  }

let () =
  let out = open_out_bin "containers.bin" in
  Marshal.to_channel out value [];
  close_out out
