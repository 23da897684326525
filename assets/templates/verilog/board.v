// A counter on the expansion connector: writing to &F8E0 sets it, and each read adds one.

module board (
    `include "connector.vh"
);
    reg [7:0] count;
    reg was_read;

    wire selected = !iorq_n && m1_n && a == 16'hF8E0;
    wire reading = selected && !rd_n;

    always @(posedge clk) begin
        was_read <= reading;
        if (!reset_n) count <= 8'd42;
        else if (selected && !wr_n) count <= d_in;
        else if (was_read && !reading) count <= count + 8'd1;
    end

    assign d_oe = reading;
    assign d_out = count;

    assign {int_n, nmi_n, ready, bus_reset_n, exp_n, printer_strobe_n} = 6'b111111;
    assign {romdis, ramdis, light_pen, printer_data} = 11'b0;
endmodule
