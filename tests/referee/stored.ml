(* Types with every kind of layout, for referee.ml. *)
type point = { x : float; y : float }
type shape = Dot | Blank | Line of point * point | Named of { name : string; mutable uses : int }
type tree = Leaf | Node of tree * char * tree
type _ kind = Int : int kind | Text : string kind | Both : 'a kind * 'b kind -> ('a * 'b) kind
type 'a key = { label : string; kind : 'a kind }
type binding = Bind : 'a key * 'a -> binding
type link = { id : int64; mutable next : link option }
type wrapped = Wrapped of float [@@unboxed]

type data = {
  shapes : shape list;
  tree : tree;
  tags : [ `None | `Count of int | `Names of string list ] array;
  floats : float array;
  wrapped : wrapped array;
  bindings : binding list;
  ring : link;
  cells : string ref * int list ref;
  forced : float Lazy.t list * string Lazy.t;
}

type library = {
  table : (string, float option) Hashtbl.t;
  queue : string Queue.t;
  stack : int32 Stack.t;
  buffer : Buffer.t;
  map : bytes Map.Make(Int).t;
  matrix : (float, Bigarray.float64_elt, Bigarray.c_layout) Bigarray.Array2.t;
  random : Random.State.t;
  atomic : string Atomic.t;
}

type anything = Obj.t
