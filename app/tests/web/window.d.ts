interface Window {
  fiftyway?: import("../../../assets/web/fiftyway.js").Program;
  swing: number;
}
