(* The prettyprinter of the dialects. It lays an expression out as a list of lines.

   A list that does not fit has each argument on a line of its own, under the first. But \GRIND.HEADINGS
   says, for forms that have a body, how many arguments stay beside the name; the body is indented by two.)

(GLOBALVARS \DIALECT)
(SPECVARS \GRIND.LINES \GRIND.WIDTH \GRIND.HEADINGS)

(DEFINEQ

(\GRIND
  (LAMBDA (X \GRIND.WIDTH \GRIND.HEADINGS)
    (LET ((\GRIND.LINES (LIST "")))
      (\GRIND.ITEM X 0)
      (DREVERSE \GRIND.LINES))))

(\GRIND.PUT
  (LAMBDA (TEXT)
    (RPLACA \GRIND.LINES (CONCAT (CAR \GRIND.LINES) TEXT))))

(\GRIND.COLUMN
  (LAMBDA NIL
    (NCHARS (CAR \GRIND.LINES))))

(\GRIND.NEWLINE
  (LAMBDA (COLUMN)
    (SETQ \GRIND.LINES (CONS (ALLOCSTRING COLUMN CH.SPACE) \GRIND.LINES))))

(\GRIND.QUOTATIONP
  (LAMBDA (X)
    (AND (EQ (CAR X) (\FINDATOM 'QUOTE \DIALECT)) (LISTP (CDR X)) (NULL (CDDR X)))))

(\GRIND.ROOMAFTER
  (LAMBDA (X ROOM)
    (* What is left of ROOM columns when X is on one line. The count stops once it is negative.)
    (PROG NIL
          (COND ((NLISTP X) (RETURN (IDIFFERENCE ROOM (NCHARS (MKSTRING X T)))))
                ((ILESSP ROOM 0) (RETURN ROOM))
                ((\GRIND.QUOTATIONP X) (RETURN (\GRIND.ROOMAFTER (CADR X) (SUB1 ROOM)))))
      NEXT (SETQ ROOM (\GRIND.ROOMAFTER (CAR X) (SUB1 ROOM)))
          (COND ((OR (ILESSP ROOM 0) (NULL (SETQ X (CDR X)))) (RETURN (SUB1 ROOM)))
                ((NLISTP X) (RETURN (\GRIND.ROOMAFTER X (IDIFFERENCE ROOM 4)))))
          (GO NEXT))))

(\GRIND.FITSP
  (LAMBDA (X AFTER)
    (* True if X, and AFTER characters more, fit on this line.)
    (IGEQ (\GRIND.ROOMAFTER X (IDIFFERENCE \GRIND.WIDTH (\GRIND.COLUMN))) AFTER)))

(\GRIND.ITEM
  (LAMBDA (X CLOSERS)
    (* CLOSERS is the number of parentheses that will follow X.)
    (COND ((NLISTP X) (\GRIND.PUT (MKSTRING X T)))
          ((\GRIND.QUOTATIONP X) (\GRIND.PUT "'") (\GRIND.ITEM (CADR X) CLOSERS))
          (T (LET* ((START (\GRIND.COLUMN))
                    (HEADING (LISTGET \GRIND.HEADINGS (CAR X)))
                    (UNDERFIRST (IPLUS START (NCHARS (MKSTRING (AND (NLISTP (CAR X)) (CAR X)) T)) 2)))
               (COND ((AND (\GRIND.FITSP X CLOSERS) (NOT (AND HEADING (EQ START 0))))
                      (\GRIND.LIST X (LENGTH X) START CLOSERS))
                     (HEADING (\GRIND.LIST X HEADING (IPLUS START 2) CLOSERS))
                     ((AND (LITATOM (CAR X)) (ILESSP UNDERFIRST (IQUOTIENT (ITIMES \GRIND.WIDTH 2) 3)))
                      (\GRIND.LIST X 1 UNDERFIRST CLOSERS))
                     (T (\GRIND.LIST X 0 (ADD1 START) CLOSERS))))))))

(\GRIND.LIST
  (LAMBDA (X BESIDE MARGIN CLOSERS)
    (* The first element, BESIDE more on the same line, and the others at MARGIN. A list of atoms
       fills its lines.)
    (PROG ((FILLING (NOTANY X (FUNCTION (LAMBDA (ITEM TAIL) (LISTP ITEM))))) AFTER)
          (\GRIND.PUT "(")
          (SETQ MARGIN (IMIN MARGIN (IMAX 0 (IDIFFERENCE \GRIND.WIDTH 20))))
      NEXT (\GRIND.ITEM (CAR X) (COND ((CDR X) 0) (T (ADD1 CLOSERS))))
          (COND ((LISTP (SETQ X (CDR X)))
                 (SETQ AFTER (COND ((CDR X) 1) (T (IPLUS CLOSERS 2))))
                 (COND ((OR (IGEQ (SETQ BESIDE (SUB1 BESIDE)) 0)
                            (AND FILLING (\GRIND.FITSP (CAR X) AFTER)))
                        (\GRIND.PUT " "))
                       (T (\GRIND.NEWLINE MARGIN)))
                 (GO NEXT))
                (X (\GRIND.PUT " . ")
                   (\GRIND.ITEM X 0)))
          (\GRIND.PUT ")"))))
)
STOP
