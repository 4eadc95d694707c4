module type OrderedType = sig type t end
module type S = sig type key type 'a t end

module Make (Ord : OrderedType) = struct
  type key = Ord.t
  type 'a t = Empty | Node of { l : 'a t; v : key; d : 'a; r : 'a t; h : int } [@@present map]
end
