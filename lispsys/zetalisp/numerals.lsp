(* The texts that FORMAT makes of numbers: with commas, with an exponent, in words, and as the Romans wrote.)

(DEFINEQ

(\ZL.COMMAS
  (LAMBDA (TEXT COMMA)
    (COND ((MEMB (NTHCHARCODE TEXT -4) '(NIL CH.MINUS)) TEXT)
          (T (CONCAT (\ZL.COMMAS (SUBSTRING TEXT 1 -4) COMMA) (\ZL.STRING COMMA) (SUBSTRING TEXT -3))))))

(\ZL.EXPONENTIAL
  (LAMBDA (X COUNT)
    (* The text of the flonum X with an exponent, rounded to COUNT significant digits if that is given.)
    (COND ((LESSP X 0) (CONCAT "-" (\ZL.EXPONENTIAL (FMINUS X) COUNT)))
          ((EQP X 0) "0.0e0")
          (T (LET ((DECIMAL (COND ((AND COUNT (ILESSP COUNT 8)) (\FLOAT.DIGITS X (IMAX COUNT 1)))
                                  (T (\FLOAT.SHORTEST X)))))
               (CONCAT (SUBSTRING (CAR DECIMAL) 1 1) "." (OR (SUBSTRING (CAR DECIMAL) 2) "0")
                       "e" (\BIG.TEXT (SUB1 (CDR DECIMAL)) 10)))))))

(\ZL.ROUNDED
  (LAMBDA (X COUNT)
    (* The flonum X, to that many significant digits.)
    (COND (COUNT (MKATOM (U-CASE (\ZL.EXPONENTIAL X COUNT)))) (T X))))

(\ZL.FIXEDPOINT
  (LAMBDA (X PLACES LEAST)
    (* The text of the size of the flonum X, with PLACES digits after the point and at LEAST so many before.)
    (LET* ((SCALE (\ZL.POWER 10 PLACES))
           (N (\ZL.FLOOR (PLUS (TIMES (ABS X) SCALE) 0.5)))
           (WHOLE (\BIG.TEXT (QUOTIENT N SCALE) 10)))
      (CONCAT (ALLOCSTRING (IMAX 0 (IDIFFERENCE LEAST (NCHARS WHOLE))) CH.ZERO) WHOLE "."
              (OR (SUBSTRING (\BIG.TEXT (PLUS SCALE (REMAINDER N SCALE)) 10) 2) "")))))

(\ZL.ROMAN
  (LAMBDA (N OLD)
    (* In the OLD style, four is IIII. A number that has no numeral is left in decimal.)
    (LET ((TEXT (COND ((OR (ILESSP N 1) (IGREATERP N (COND (OLD 4999) (T 3999))))
                       (PROG1 (\BIG.TEXT N 10) (SETQ N 0)))
                      (T ""))))
      (MAPC '((1000 "M") (900 "CM") (500 "D") (400 "CD") (100 "C") (90 "XC") (50 "L") (40 "XL") (10 "X")
              (9 "IX") (5 "V") (4 "IV") (1 "I"))
            (FUNCTION (LAMBDA (UNIT)
                        (OR (AND OLD (EQ (NCHARS (CADR UNIT)) 2))
                            (FRPTQ (IQUOTIENT N (CAR UNIT))
                                   (SETQ TEXT (CONCAT TEXT (CADR UNIT)))
                                   (SETQ N (IDIFFERENCE N (CAR UNIT))))))))
      TEXT)))

(\ZL.ENGLISH
  (LAMBDA (N)
    (LET ((UNIT (CAR (SOME '((1000000000 " billion") (1000000 " million") (1000 " thousand") (100 " hundred"))
                           (FUNCTION (LAMBDA (UNIT) (IGEQ N (CAR UNIT))))))))
      (COND ((ILESSP N 0) (CONCAT "minus " (\ZL.ENGLISH (\ZL.FIXNUM (DIFFERENCE 0 N)))))
            (UNIT (\ZL.ENGLISH.JOIN (CONCAT (\ZL.ENGLISH (IQUOTIENT N (CAR UNIT))) (CADR UNIT)) " "
                                    (IREMAINDER N (CAR UNIT))))
            ((ILESSP N 20)
             (CAR (\ZL.NTHCDR N '("zero" "one" "two" "three" "four" "five" "six" "seven" "eight" "nine" "ten"
                                  "eleven" "twelve"
                                  "thirteen" "fourteen" "fifteen" "sixteen" "seventeen" "eighteen"
                                  "nineteen"))))
            (T (\ZL.ENGLISH.JOIN (CAR (NTH '("twenty" "thirty" "forty" "fifty" "sixty" "seventy" "eighty"
                                             "ninety")
                                           (SUB1 (IQUOTIENT N 10))))
                                 "-" (IREMAINDER N 10)))))))

(\ZL.ENGLISH.JOIN
  (LAMBDA (TEXT JOINT REST)
    (COND ((EQ REST 0) TEXT) (T (CONCAT TEXT JOINT (\ZL.ENGLISH REST))))))

(\ZL.ORDINAL
  (LAMBDA (TEXT)
    (* The ordinal for a number in words.)
    (LET ((ENDING (CAR (SOME '(("one" "first") ("two" "second") ("three" "third") ("ve" "fth") ("ht" "hth")
                               ("nine" "ninth")
                               ("y" "ieth"))
                             (FUNCTION (LAMBDA (ENDING) (EQUAL (SUBSTRING TEXT (IMINUS (NCHARS (CAR ENDING))))
                                                               (CAR ENDING))))))))
      (COND (ENDING (CONCAT (OR (SUBSTRING TEXT 1 (IDIFFERENCE (NCHARS TEXT) (NCHARS (CAR ENDING)))) "")
                            (CADR ENDING)))
            (T (CONCAT TEXT "th"))))))
)
STOP
