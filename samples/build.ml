(* What a build records about its units: build.bin, build_again.bin and build_shared.bin. *)
type compiled = { source : string; flags : string list; stamp : float }
type build = { compiler : string; units : compiled list }
