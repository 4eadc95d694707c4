(* Both records have grown. Each layout is named after its number of fields. *)

type stat_16 = {
  minor_words : float; promoted_words : float; major_words : float;
  minor_collections : int; major_collections : int; heap_words : int; heap_chunks : int;
  live_words : int; live_blocks : int; free_words : int; free_blocks : int; largest_free : int;
  fragments : int; compactions : int; top_heap_words : int; stack_size : int;
}

type stat_17 = {
  minor_words : float; promoted_words : float; major_words : float;
  minor_collections : int; major_collections : int; heap_words : int; heap_chunks : int;
  live_words : int; live_blocks : int; free_words : int; free_blocks : int; largest_free : int;
  fragments : int; compactions : int; top_heap_words : int; stack_size : int;
  forced_major_collections : int;
}

type stat = Stat_16 of stat_16 | Stat_17 of stat_17
[@@layouts "..4.11" "4.12.."]

type control_7 = {
  mutable minor_heap_size : int; mutable major_heap_increment : int; mutable space_overhead : int;
  mutable verbose : int; mutable max_overhead : int; mutable stack_limit : int;
  mutable allocation_policy : int;
}

type control_8 = {
  mutable minor_heap_size : int; mutable major_heap_increment : int; mutable space_overhead : int;
  mutable verbose : int; mutable max_overhead : int; mutable stack_limit : int;
  mutable allocation_policy : int; window_size : int;
}

type control_11 = {
  mutable minor_heap_size : int; mutable major_heap_increment : int; mutable space_overhead : int;
  mutable verbose : int; mutable max_overhead : int; mutable stack_limit : int;
  mutable allocation_policy : int; window_size : int;
  custom_major_ratio : int; custom_minor_ratio : int; custom_minor_max_size : int;
}

type control = Control_7 of control_7 | Control_8 of control_8 | Control_11 of control_11
[@@layouts "..4.02" "4.03..4.07" "4.08.."]

type alarm

module Memprof = struct
  type t
  type allocation
  type allocation_source = Normal | Marshal | Custom
  type ('minor, 'major) tracker
end
