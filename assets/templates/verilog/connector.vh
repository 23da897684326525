// The ports of a board. A name that ends in _n is active low.

// From the CPC.
input wire clk,             // 4 MHz
input wire reset_n,
input wire [15:0] a,
input wire [7:0] d_in,      // the data bus; in a read, valid once WAIT has been found high
input wire mreq_n, iorq_n, rd_n, wr_n, m1_n, rfsh_n, halt_n, busak_n, romen_n, ramrd_n, cursor,

// To the CPC.
output wire [7:0] d_out,
output wire d_oe,           // drives d_out onto the data bus
output wire romdis, ramdis, int_n, nmi_n, ready, bus_reset_n, light_pen, exp_n,

// A Centronics printer, which prints to the board's `output` setting.
output wire [7:0] printer_data,
output wire printer_strobe_n,
input wire printer_busy
