(* The controls of printing. The kernel reads the variables that these functions set.)

(GLOBALVARS \LINELENGTH \RADIX \CARLEVEL \CDRLEVEL \DEFPRINTS)
(SPECVARS \FLTFMT)

(SETQ \DEFPRINTS NIL)

(DEFINEQ

(\INRANGE
  (LAMBDA (N LOW HIGH)
    (COND ((AND (SMALLP N) (NOT (ILESSP N LOW)) (NOT (IGREATERP N HIGH))) N)
          ((NUMBERP N) (\INRANGE (\ERROR ER.ARG N) LOW HIGH))
          (T (\INRANGE (\ERROR ER.NUMBER N) LOW HIGH)))))

(LINELENGTH
  (LAMBDA (N)
    (* The length of a printed line, for every file. N replaces it.)
    (PROG1 \LINELENGTH (AND N (SETQ \LINELENGTH (\INRANGE (IMIN N 16383) 1 16383))))))

(RADIX
  (LAMBDA (N)
    (* The radix in which integers print. N replaces it; if N is negative, they print without a sign.)
    (PROG1 \RADIX (AND N (SETQ \RADIX (COND ((MINUSP N) (\INRANGE N -36 -2)) (T (\INRANGE N 2 36))))))))

(PRINTLEVEL
  (LAMBDA (CARVAL CDRVAL)
    (* How deep and how far lists print on the terminal, as a pair. The arguments, or such a pair, replace
       those.)
    (COND ((LISTP CARVAL)
           (SETQ CDRVAL (CDR CARVAL))
           (SETQ CARVAL (CAR CARVAL))))
    (PROG1 (CONS \CARLEVEL \CDRLEVEL)
           (AND CARVAL (SETQ \CARLEVEL (IMAX -16383 (IMIN CARVAL 16383))))
           (AND CDRVAL (SETQ \CDRLEVEL (IMAX -1 (IMIN CDRVAL 16383)))))))

(TAB
  (LAMBDA (POS MINSPACES FILE)
    (* Go to column POS, on a new line if that would take fewer than MINSPACES spaces: one, unless given.
       With T for MINSPACES there is never a new line.)
    (AND (NEQ MINSPACES T)
         (IGREATERP (IPLUS (POSITION FILE) (OR (NUMBERP MINSPACES) 1)) POS)
         (TERPRI FILE))
    (SPACES (IDIFFERENCE POS (POSITION FILE)) FILE)))

(FRESHLINE
  (LAMBDA (FILE)
    (* Start a new line, unless this one is empty.)
    (OR (EQ 0 (POSITION FILE)) (TERPRI FILE))
    NIL))

(DEFPRINT
  (LAMBDA (TYPE FN)
    (* Print objects of the type of that name as FN says. It gives (text . object), of which either may be
       NIL, or NIL for the usual form. The value is the previous function.)
    (PROG ((ENTRY (ASSOC TYPE \DEFPRINTS)))
          (OR ENTRY (SETQ \DEFPRINTS (CONS (SETQ ENTRY (LIST TYPE)) \DEFPRINTS)))
          (RETURN (PROG1 (CDR ENTRY) (RPLACD ENTRY FN))))))

(\PRINTPARTS
  (LAMBDA (X)
    (* The kernel asks this how to print what it does not know: see PROTHER.)
    (PROG ((TYPE (COND ((READTABLEP X) 'READTABLEP)
                       ((AND (GETD 'TERMTABLEP) (TERMTABLEP X)) 'TERMTABLEP)
                       (T (OR (TYPENAME X) 'VAG))))
           PAIR)
          (AND (FLOATP X) (RETURN (LIST (\FORMATFLOAT X \FLTFMT))))
          (AND (SETQ PAIR (CDR (ASSOC TYPE \DEFPRINTS))) (SETQ PAIR (APPLY* PAIR X)))
          (RETURN (COND ((LISTP PAIR)
                         (NCONC (AND (CAR PAIR) (LIST (MKSTRING (CAR PAIR))))
                                (AND (CDR PAIR) (LIST (LIST (CDR PAIR))))))
                        (T (LIST (CONCAT "{" TYPE "}#" (\DIGITS (\ADDRESS X) 8)))))))))

(\DIGITS
  (LAMBDA (N RADIX)
    (* The integer N as a string in that radix.)
    (PROG ((REST N) CODES DIGIT)
      LP  (SETQ DIGIT (ABS (IREMAINDER REST RADIX)))
          (SETQ CODES (CONS (IPLUS DIGIT (COND ((ILESSP DIGIT 10) 48) (T 55))) CODES))
          (OR (EQ 0 (SETQ REST (IQUOTIENT REST RADIX))) (GO LP))
          (RETURN (\CODESTRING (COND ((MINUSP N) (CONS 45 CODES)) (T CODES)))))))
)
