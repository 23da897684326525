//! Rugg and Feldman's benchmarks, and Ahl's, in emulated time on both BASICs.

use crate::rig::{Cpc, Roms};

/// The seventh of Rugg and Feldman's is each of the second to sixth, with more lines.
const GROWTH: [&str; 6] = [
    "400 K=0\n500 K=K+1\n600 IF K<1000 THEN 500",
    "510 A=K/K*K+K-K",
    "510 A=K/2*3+4-5",
    "520 GOSUB 820\n820 RETURN",
    "430 DIM M(5)\n530 FOR L=1 TO 5\n540 NEXT L",
    "535 M(L)=A",
];
const FIRST: &str = "400 FOR K=1 TO 1000\n500 NEXT K";
const EIGHTH: &str = "530 A=K^2\n540 B=LOG(K)\n550 C=SIN(K)";
const AHL: &str = "400 FOR N=1 TO 100:A=N\n\
    410 FOR I=1 TO 10:A=SQR(A):R=R+RND(1):NEXT I\n\
    420 FOR I=1 TO 10:A=A^2:R=R+RND(1):NEXT I\n\
    430 S=S+A:NEXT N\n\
    440 PRINT ABS(1010-S/5);ABS(1000-R)";

#[test]
#[ignore = "a benchmark, which scripts/bench-basic runs"]
fn benchmarks() {
    let Some(roms) = Roms::both() else { return };
    let mut programs = vec![FIRST.to_owned()];
    programs.extend((1..=GROWTH.len()).map(|parts| GROWTH[..parts].join("\n")));
    programs.extend([format!("{}\n{EIGHTH}", GROWTH[0]), AHL.to_owned()]);
    let names = (1..=8).map(|number| format!("BM{number}")).chain(["Ahl".to_owned()]);
    println!("\n       ours  Amstrad's  ratio");
    let mut slower = Vec::new();
    for (name, program) in names.zip(programs) {
        let [(ours, printed), (theirs, wanted)] = roms.each_ref().map(|roms| {
            let mut cpc = Cpc::boot(roms);
            cpc.basic(&format!("{program}\n700 END"));
            let start = cpc.machine.now();
            let printed = cpc.basic("RUN");
            ((cpc.machine.now() - start).seconds(), printed)
        });
        assert_eq!(printed, wanted, "{name}");
        println!("{name} {ours:6.2} s {theirs:7.2} s  {:5.2}", ours / theirs);
        slower.extend((ours > theirs).then_some(name));
    }
    assert!(slower.is_empty(), "slower on {slower:?}");
}
