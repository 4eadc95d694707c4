type backend_type = Native | Bytecode | Other of string
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

exception Break

module Immediate64 = struct
  module type Immediate = sig type t end
  module type Non_immediate = sig type t end

  (* Which of the two `t` is depends on the writer's word size. *)
  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr
  end
end
