(* The types of the Unix library, as systems other than Windows lay it out. *)

type file_descr = int
type file_perm = int
type inet_addr = string
type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
type process_times = { tms_utime : float; tms_stime : float; tms_cutime : float; tms_cstime : float }

type tm = {
  tm_sec : int; tm_min : int; tm_hour : int;
  tm_mday : int; tm_mon : int; tm_year : int;
  tm_wday : int; tm_yday : int; tm_isdst : bool;
}

type stats = {
  st_dev : int; st_ino : int; st_kind : file_kind; st_perm : file_perm;
  st_nlink : int; st_uid : int; st_gid : int; st_rdev : int; st_size : int;
  st_atime : float; st_mtime : float; st_ctime : float;
}

module LargeFile = struct
  type stats = {
    st_dev : int; st_ino : int; st_kind : file_kind; st_perm : file_perm;
    st_nlink : int; st_uid : int; st_gid : int; st_rdev : int; st_size : int64;
    st_atime : float; st_mtime : float; st_ctime : float;
  }
end

type dir_handle
type wait_flag = WNOHANG | WUNTRACED
type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
type access_permission = R_OK | W_OK | X_OK | F_OK
type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK
type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK
type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
type interval_timer_status = { it_interval : float; it_value : float }

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC

type passwd_entry = {
  pw_name : string; pw_passwd : string; pw_uid : int; pw_gid : int;
  pw_gecos : string; pw_dir : string; pw_shell : string;
}

type group_entry = { gr_name : string; gr_passwd : string; gr_gid : int; gr_mem : string array }

type socket_domain = PF_UNIX | PF_INET | PF_INET6
type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK
type socket_int_option = SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT
type socket_optint_option = SO_LINGER
type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE
  | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type host_entry = {
  h_name : string; h_aliases : string array;
  h_addrtype : socket_domain; h_addr_list : inet_addr array;
}

type protocol_entry = { p_name : string; p_aliases : string array; p_proto : int }
type service_entry = { s_name : string; s_aliases : string array; s_port : int; s_proto : string }
type name_info = { ni_hostname : string; ni_service : string }
type getnameinfo_option = NI_NOFQDN | NI_NUMERICHOST | NI_NAMEREQD | NI_NUMERICSERV | NI_DGRAM

type addr_info = {
  ai_family : socket_domain; ai_socktype : socket_type; ai_protocol : int;
  ai_addr : sockaddr; ai_canonname : string;
}

type getaddrinfo_option =
  | AI_FAMILY of socket_domain | AI_SOCKTYPE of socket_type | AI_PROTOCOL of int
  | AI_NUMERICHOST | AI_CANONNAME | AI_PASSIVE

type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
type flow_action = TCOOFF | TCOON | TCIOFF | TCION

type terminal_io = {
  mutable c_ignbrk : bool; mutable c_brkint : bool; mutable c_ignpar : bool;
  mutable c_parmrk : bool; mutable c_inpck : bool; mutable c_istrip : bool;
  mutable c_inlcr : bool; mutable c_igncr : bool; mutable c_icrnl : bool;
  mutable c_ixon : bool; mutable c_ixoff : bool; mutable c_opost : bool;
  mutable c_obaud : int; mutable c_ibaud : int; mutable c_csize : int; mutable c_cstopb : int;
  mutable c_cread : bool; mutable c_parenb : bool; mutable c_parodd : bool;
  mutable c_hupcl : bool; mutable c_clocal : bool; mutable c_isig : bool;
  mutable c_icanon : bool; mutable c_noflsh : bool; mutable c_echo : bool;
  mutable c_echoe : bool; mutable c_echok : bool; mutable c_echonl : bool;
  mutable c_vintr : char; mutable c_vquit : char; mutable c_verase : char;
  mutable c_vkill : char; mutable c_veof : char; mutable c_veol : char;
  mutable c_vmin : int; mutable c_vtime : int; mutable c_vstart : char; mutable c_vstop : char;
}

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST | EFAULT | EFBIG
  | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK | ENAMETOOLONG | ENFILE | ENODEV | ENOENT
  | ENOEXEC | ENOLCK | ENOMEM | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO
  | EPERM | EPIPE | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS
  | EALREADY | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT
  | EPROTONOSUPPORT | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT
  | EADDRINUSE | EADDRNOTAVAIL | ENETDOWN | ENETUNREACH | ENETRESET | ECONNABORTED
  | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT
  | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ELOOP | EOVERFLOW | EUNKNOWNERR of int

exception Unix_error of error * string * string
