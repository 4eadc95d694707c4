(* An index that is larger than it need be. *)
type licence = { spdx : string; notice : string }
type package = { name : string; licence : licence; downloads : int array }
type index = { packages : package list; logo : string }
