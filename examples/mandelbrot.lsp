(* The Mandelbrot set, with its inner loop in PDP-10 machine code. Try (MANDELBROT), and then
   (MANDELBROT -.75 .1 .01) to look closer. Loading the file compiles the loop.)

(DEFINEQ

(SQUARINGS
  (LAMBDA (RE IM)
    (* How many squarings take the point out of the circle of radius 2, up to 64.)
    (LOC (ASSEMBLE NIL
                   (CQ (VAG (FLOAT RE)))
                   (PUSH NP , 1)
                   (CQ (VAG (FLOAT IM)))
                   (MOVE 7 , 1)              (* 6 and 7 are the point)
                   (POP NP , 6)
                   (SETZB 2 , 3)             (* 2 and 3 are its orbit)
                   (MOVEI 1 , 0)
              STEP (MOVE 4 , 2)
                   (FMPR 4 , 2)
                   (MOVE 5 , 3)
                   (FMPR 5 , 3)
                   (FMPR 3 , 2)
                   (FSC 3 , 1)
                   (FADR 3 , 7)
                   (MOVE 2 , 4)
                   (FSBR 2 , 5)
                   (FADR 2 , 6)
                   (FADR 4 , 5)
                   (CAML 4 , = 4.0)
                   (JRST DONE)
                   (CAIGE 1 , 63)
                   (AOJA 1 , STEP)
                   (MOVEI 1 , 64)
              DONE))))

(MANDELBROT
  (LAMBDA (X Y STEP)
    (* Draws the set around the point X Y, with STEP from one column to the next.)
    (CLISP: MIXED)
    (OR X (SETQ X -.7))
    (OR Y (SETQ Y 0))
    (OR STEP (SETQ STEP .045))
    (for ROW from 11 to -11 by -1
       do (for COLUMN from -35 to 35
             do (PRIN1 (SHADE (SQUARINGS X+STEP*COLUMN Y+STEP*ROW*2.2))))
          (TERPRI))))

(SHADE
  (LAMBDA (STEPS)
    (if STEPS=64 then "@" else (NTHCHAR "   .,:;-=+*%%#" (IMIN 13 STEPS+1)))))
)

(COMPILE1 'SQUARINGS (GETD 'SQUARINGS))
