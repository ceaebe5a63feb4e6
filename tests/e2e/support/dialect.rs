//! What the tests of Standard Lisp and of Zetalisp have in common.

use super::{Outcome, Sandbox};

/// Evaluates the forms on the command line of an image.
pub fn run(sandbox: &Sandbox, image: &str, options: &[&str], forms: &[&str]) -> Outcome {
    let mut arguments = [&["--image", image], options].concat();
    arguments.extend(forms.iter().flat_map(|form| ["-e", form]));
    sandbox.run(&arguments, "")
}

/// The instructions that the call alone takes, after the definitions. It must print as `value`.
pub fn instructions(image: &str, definitions: &str, call: &str, value: &str) -> f64 {
    let [with_call, without] = [call, value].map(|form| {
        let outcome = run(&Sandbox::new(), image, &["--stats"], &[definitions, form]);
        assert_eq!(outcome.stdout.lines().last(), Some(value), "{outcome:#?}");
        let mut lines = outcome.stderr.lines();
        let count = lines.find_map(|line| line.strip_prefix("instructions: "));
        count.unwrap().parse::<f64>().unwrap()
    });
    with_call - without
}

pub fn factorial_of_1000() -> String {
    let mut digits = vec![1_u32];
    for factor in 2..=1000 {
        let mut carry = 0;
        for digit in &mut digits {
            carry += *digit * factor;
            (*digit, carry) = (carry % 10, carry / 10);
        }
        while carry > 0 {
            digits.push(carry % 10);
            carry /= 10;
        }
    }
    digits.iter().rev().map(u32::to_string).collect()
}
