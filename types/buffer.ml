type direct = {
  mutable buffer : bytes;
  mutable position : int;
  mutable length : int;
  initial_buffer : bytes;
}

type storage = { buffer : bytes; length : int }
type indirect = { mutable inner : storage; mutable position : int; initial_buffer : bytes }

type t = Direct of direct | Indirect of indirect
[@@layouts buffer "..4.14" "5.0.."]
