module State = struct
  type lagged = { st : int array; mutable idx : int }
  type lxm = (int64, Bigarray.int64_elt, Bigarray.c_layout) Bigarray.Array1.t

  type t = Lagged of lagged | Lxm of lxm
  [@@layouts random "..4.14" "5.0.."]
end
