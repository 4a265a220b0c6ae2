//! What the other `size-*` programs are measured against.
#![no_std]
#![no_main]

qemu::sized_program!(true);
