(* The standard library's containers, and the data that has a representation of its own. *)
module Names = Map.Make (String)
module Ints = Set.Make (Int)

exception Timeout of float

type containers = {
  ports : int Names.t;
  primes : Ints.t;
  capitals : (string, string) Hashtbl.t;
  jobs : string Queue.t;
  undo : char Stack.t;
  factorial : Z.t;
  ratio : Q.t;
  pixels : (int, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array2.t;
  weights : float array;
  answer : int Lazy.t;
  stamp : int64;
  colours : [ `Red | `Rgb of int * int * int ] list;
  outcome : (unit, exn) result;
}
