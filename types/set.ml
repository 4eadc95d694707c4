module type OrderedType = sig type t end
module type S = sig type elt type t end

module Make (Ord : OrderedType) = struct
  type elt = Ord.t
  type t = Empty | Node of { l : t; v : elt; r : t; h : int } [@@present set]
end
