interface Window {
  fiftyway?: import("./fiftyway.js").Program;
  swing: number;
}
