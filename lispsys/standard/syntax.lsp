(* How Standard Lisp is written: its readtable, and the objects that the kernel can neither read nor print.
   These are vectors, floats in the report's format, long integers and function pointers.)

(GLOBALVARS \SL.POINTERS)

(* The function pointers that have been printed. One is written as #, its place in this list, and its name.)
(SETQ \SL.POINTERS NIL)

(DEFINEQ

(\SL.READTABLE
  (LAMBDA (PUNCTUATION)
    (* A new readtable, in which each character without a meaning of its own has the class PUNCTUATION.
       All but letters, and digits after the first place, are printed with an escape.)
    (PROG ((TABLE (COPYREADTABLE 'ORIG)) (CODE 0))
      NEXT (COND ((\SL.DIGITP CODE) (\ESCAPEWHEN CODE 'FIRST TABLE))
                 ((OR (\SL.LETTERP CODE) (MEMB CODE '(0 9 10 12 13 30 31 32 34 40 41))))
                 (T (SETSYNTAX CODE (SELECTQ CODE (33 'ESCAPE) (37 'COMMENT) PUNCTUATION) TABLE)
                    (\ESCAPEWHEN CODE 'ALWAYS TABLE)))
          (AND (ILESSP (SETQ CODE (ADD1 CODE)) 128) (GO NEXT))
          (MAP '(STARS NIL OCTALQ NIL SYMBOLS T DOUBLED T ZEROPOINT T BIGNUM \BIG.PARSE RAISE #*RAISE)
               (FUNCTION (LAMBDA (OPTIONS) (\TABLEOPTION TABLE (CAR OPTIONS) (CADR OPTIONS))))
               (FUNCTION CDDR))
          (RETURN TABLE))))

(\SL.LISPTABLE
  (LAMBDA NIL
    (* The readtable of S-expressions. It takes other punctuation as part of an identifier, escaped or not.)
    (LET ((TABLE (\SL.READTABLE 'OTHER)))
      (SETSYNTAX 46 'DOT TABLE)
      (SETSYNTAX 39 '(MACRO \SL.READQUOTE) TABLE)
      (SETSYNTAX 91 '(MACRO \SL.READVECTOR) TABLE)
      (SETSYNTAX 93 '(MACRO \SL.READBRACKET) TABLE)
      (SETSYNTAX 35 '(MACRO FIRST \SL.READPOINTER) TABLE)
      (\ESCAPEWHEN 35 'ALWAYS TABLE)
      TABLE)))

(\SL.READQUOTE
  (LAMBDA (FILE TABLE)
    (LIST '#QUOTE (READ FILE TABLE))))

(\SL.READVECTOR
  (LAMBDA (FILE TABLE)
    (PROG (ELEMENTS VECTOR (INDEX -1))
      NEXT (SELECTQ (\SKIPSEPRS FILE TABLE)
             (93 (\BIN FILE))
             (41 (\BIN FILE) (\SL.BADTEXT FILE "A vector ends with ] and not with )"))
             (PROGN (SETQ ELEMENTS (CONS (READ FILE TABLE) ELEMENTS))
                    (SETQ INDEX (ADD1 INDEX))
                    (GO NEXT)))
          (OR ELEMENTS (\SL.BADTEXT FILE "A vector needs an element"))
          (SETQ VECTOR (\SL.NEWVECTOR INDEX))
          (MAPC ELEMENTS (FUNCTION (LAMBDA (ELEMENT)
                                     (SETA (\SL.ELEMENTS VECTOR) INDEX ELEMENT)
                                     (SETQ INDEX (SUB1 INDEX)))))
          (RETURN VECTOR))))

(\SL.READBRACKET
  (LAMBDA (FILE TABLE)
    (\SL.BADTEXT FILE "This ] closes no vector")))

(\HUGEFLOAT
  (LAMBDA (TEXT TABLE)
    (* The system tries texts of its own in Interlisp's oblist, and only wants to know that this is no
       number.)
    (AND (EQ \OBLIST \DIALECT)
         (\SL.BADTEXT \INPUT (CONCAT TEXT " is too large for a floating point number")))))

(\SL.READPOINTER
  (LAMBDA (FILE TABLE)
    (LET ((TEXT (RSTRING FILE TABLE)))
      (OR (\SL.POINTERNAMED TEXT) (\SL.BADTEXT FILE (CONCAT "#" TEXT " is not a function-pointer"))))))

(\SL.POINTERNAMED
  (LAMBDA (TEXT)
    (* The function pointer that prints as # and TEXT, or NIL.)
    (LET* ((COLON (STRPOS ":" TEXT))
           (PLACE (AND COLON (\SL.NUMERAL (CHCON (OR (SUBSTRING TEXT 1 (SUB1 COLON)) "-"))))))
      (AND (SMALLP PLACE) (IGREATERP PLACE 0) (CAR (NTH \SL.POINTERS PLACE))))))

(\SL.PRINTPARTS
  (LAMBDA (X ESCAPING)
    (* What becomes \PRINTPARTS.)
    (COND ((FLOATP X) (LIST (\SL.FLOATTEXT X)))
          ((\BIGNUMP X) (LIST (\BIG.TEXT X 10)))
          ((\SL.ELEMENTS X)
           (PROG ((PARTS (LIST "]")) (I (ARRAYSIZE (SETQ X (\SL.ELEMENTS X)))))
             NEXT (SETQ PARTS (CONS (LIST (ELT X (SETQ I (SUB1 I)))) PARTS))
                 (AND (EQ I 0) (RETURN (CONS "[" PARTS)))
                 (SETQ PARTS (CONS T PARTS))
                 (GO NEXT)))
          (T (OR (MEMB X \SL.POINTERS) (SETQ \SL.POINTERS (NCONC1 \SL.POINTERS X)))
             (LIST (CONCAT "#" (ADD1 (IDIFFERENCE (LENGTH \SL.POINTERS) (LENGTH (MEMB X \SL.POINTERS))))
                           ":" (MKSTRING (\CODEREF X 0) T)))))))

(\SL.FLOATTEXT
  (LAMBDA (X)
    (* A float has an exponent if it is below 0.0001, or has more than nine digits before its point.)
    (COND ((FLESSP X 0) (CONCAT "-" (\SL.FLOATTEXT (FMINUS X))))
          ((EQP X 0) "0.0")
          (T (LET* ((DECIMAL (\FLOAT.SHORTEST X)) (DIGITS (CAR DECIMAL)) (POINT (CDR DECIMAL)))
               (COND ((OR (ILESSP POINT -3) (IGREATERP POINT 9)) (CONCAT "0." DIGITS "E" POINT))
                     ((ILESSP POINT 1) (CONCAT (SUBSTRING "0.000" 1 (IDIFFERENCE 2 POINT)) DIGITS))
                     (T (CONCAT (SUBSTRING (CONCAT DIGITS "00000000") 1 POINT)
                                "."
                                (OR (SUBSTRING DIGITS (ADD1 POINT)) "0")))))))))
)
STOP
