// The eight-bit printer port of "The Ins and Outs of the Amstrad CPC464", Figures 5 and 6, gate for
// gate. It needs no clock. Build it with `make SOURCE=printer_port.v`.

module board (
    `include "connector.vh"
);
    // Figure 5. One NAND gate finds &F8Ex, and three NOR gates tell its uses apart.
    wire port_n = ~&{!iorq_n, !a[10], !a[9], !a[8], a[7], a[6], a[5], !a[4]};
    wire read_control = ~|{port_n, a[0], rd_n};
    wire write_control = ~|{port_n, a[0], wr_n};
    wire write_data = ~|{port_n, !a[0], wr_n};

    // Figure 6. A latch holds the byte, a bistable holds STROBE, and a buffer passes BUSY.
    reg [7:0] data;
    reg strobe_n = 1;

    always @(posedge write_data) data <= d_in;

    always @(posedge write_control or negedge reset_n)
        strobe_n <= !reset_n ? 1'b1 : d_in[0];

    assign printer_data = data;
    assign printer_strobe_n = strobe_n;
    assign d_oe = read_control;
    assign d_out = {7'b0, printer_busy};

    assign {int_n, nmi_n, ready, bus_reset_n, exp_n} = 5'b11111;
    assign {romdis, ramdis, light_pen} = 3'b0;
endmodule
