//! Each field of FLOUT's control word, and the ends of NIN.

use crate::harness::run;

#[test]
fn flout_prints_as_each_field_asks() {
    for (number, control, text) in [
        ("43.857", "2B23!2B29", "43.86"),
        ("43.857", "3B23", " 44"),
        ("43.857", "3B23!FL%PNT", " 44."),
        ("43.857", "1B1!3B23!1B29", " 43.9"),
        ("43.857", "2B1!4B23!1B29", " +43.9"),
        ("-43.857", "1B3!5B23!1B29", "-0043.9"),
        ("43.857", "2B3!FL%DOL!5B23!2B29", "**$43.86"),
        ("43.857", "3B3!4B23!1B29", "43.9  "),
        ("0.5", "2B23!1B29", "  .5"),
        ("0.5", "FL%ONE!2B23!1B29", " 0.5"),
        ("0", "2B23!1B29", " 0.0"),
        ("-0.5", "FL%ONE!1B23!1B29", "-.5"),
        ("43.857", "2B17!2B23!2B29", "44.00"),
        ("1234.0", "1B8!1B23!1B29!3B35", "1.2E03"),
        ("1234.0", "2B8!1B10!1B23!1B29!3B35", "1.2D+3"),
        ("1234.0", "3B8!2B10!1B23!1B29!6B35", "1.2*10^ 3"),
        ("0.5", "2B1!FL%ONE!FL%DOL", ".5"),
        ("12360.0", "FL%PNT!3B17", "12400."),
    ] {
        assert_eq!(
            run(&format!("DO FLOUT,.PRIOU,{number},{control}")),
            text,
            "{control}"
        );
    }
    for (number, control, code, text) in [
        ("123.5", "2B23!2B29", "FLOTX1", ""),
        ("123.0", "FL%OVL!FL%PNT!2B23", "FLOTX1", "123"),
        ("1.0E12", "1B8!1B23!1B29!2B35", "FLOTX2", "1.0"),
        ("1.0E12", "FL%OVL!1B8!1B23!1B29!2B35", "FLOTX2", "1.0E00012"),
        ("1.5", "2B23!4B35", "FLOTX3", ""),
        ("1.5", "1B8!2B23!1B35", "FLOTX3", ""),
    ] {
        assert_eq!(
            run(&format!("FAILS {code},FLOUT,.PRIOU,{number},{control}")),
            text,
            "{control}"
        );
    }
}

#[test]
fn nin_tells_the_end_of_a_file_from_a_bad_digit() {
    run("WRITE A.B,<12  >
         OPEN A.B,GJ%OLD,7,OF%RD
         DO NIN,@J,,^D10
         IS 2,^D12
         FAILS IOX4,NIN,@J,,^D10
         FAILS IFIXX2,NIN,S(X),,^D10
         FAILS IFIXX3,NIN,S(400000000000),,^D8");
}
