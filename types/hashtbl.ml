type ('k, 'v) bucketlist =
  | Empty
  | Cons of { mutable key : 'k; mutable data : 'v; mutable next : ('k, 'v) bucketlist }

type ('k, 'v) seeded = {
  mutable size : int;
  mutable data : ('k, 'v) bucketlist array;
  seed : int;
  mutable initial_size : int;
} [@@present table]

type ('k, 'v) unseeded = { mutable size : int; mutable data : ('k, 'v) bucketlist array }
[@@present table]

type ('k, 'v) t = Seeded of ('k, 'v) seeded | Unseeded of ('k, 'v) unseeded
[@@layouts "4.00.." "..3.12"]

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

module type HashedType = sig type t end
module type SeededHashedType = HashedType
module type S = sig type key type 'a t end
module type SeededS = S

module Make (H : HashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t
end

module MakeSeeded = Make
