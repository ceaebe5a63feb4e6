//! The programs in `examples/` do what their first comments say.

use crate::support::{Sandbox, repository};

fn run(example: &str, arguments: &[&str], input: &str) -> String {
    let path = repository(&format!("examples/{example}.lsp"));
    let mut all = vec![path.to_str().unwrap()];
    all.extend(arguments);
    Sandbox::new().run(&all, input).success()
}

#[test]
fn a_glider_has_its_shape_again_after_four_generations() {
    let printed = run("life", &["-e", "(LIFE GLIDER 4)"], "");
    assert!(
        printed.ends_with("Generation 4\n.#.\n..#\n###\n5\n"),
        "{printed}"
    );
}

#[test]
fn the_mandelbrot_set_is_symmetric_and_has_an_outside() {
    let printed = run("mandelbrot", &["-e", "(MANDELBROT)"], "");
    let rows: Vec<&str> = printed.lines().filter(|row| row.len() == 71).collect();
    assert_eq!(rows.len(), 23, "{printed}");
    assert!(rows.iter().eq(rows.iter().rev()), "{printed}");
    assert!(rows[11].contains(&"@".repeat(40)), "{printed}");
    assert!(!rows[0].contains('@'), "{printed}");
}

#[test]
fn six_queens_can_stand_in_four_ways() {
    let forms = [
        "-e",
        "(SHOWBOARD (GENERATE (QUEENS 6)))",
        "-e",
        "(for B outof (PLACEQUEENS 6) count T)",
    ];
    let printed = run("queens", &forms, "");
    assert!(printed.starts_with(" . Q . . . .\n"), "{printed}");
    assert!(printed.ends_with("(2 4 6 1 3 5)\n4\n"), "{printed}");
}

#[test]
fn the_guessing_game_learns_an_animal() {
    let typed = "(ANIMALS)\nN\nN\na cat\nDoes it purr?\nY\nN\nY\nY\nN\n";
    let printed = run("animals", &[], typed);
    assert!(
        printed.contains("Does it purr? Yes\nIs it a cat? Yes\nI thought so."),
        "{printed}"
    );
}
