(* What the line editor shows: each change to \LEFT and \RIGHT, with the ANSI sequences that keep the screen
   in step.)

(SPECVARS \LEFT \RIGHT \CURSOR \WIDTH \PROMPT)

(DEFINEQ

(\ANSI
  (LAMBDA (NUMBER LETTER)
    (PRIN3 (CONCAT (CHARACTER 27) "[" NUMBER LETTER) T)))

(\COLUMNSOF
  (LAMBDA (ELEMENT)
    (COND ((AND (SMALLP ELEMENT) (ILESSP ELEMENT 32) (NEQ ELEMENT 27)) 2) (T 1))))

(\COLUMNS
  (LAMBDA (ELEMENTS)
    (PROG ((N 0))
      LP  (OR ELEMENTS (RETURN N))
          (SETQ N (IPLUS N (\COLUMNSOF (CAR ELEMENTS))))
          (SETQ ELEMENTS (CDR ELEMENTS))
          (GO LP))))

(\SHOWCHAR
  (LAMBDA (ELEMENT)
    (* A terminal stays in its last column until the next character comes, so a space makes it wrap.)
    (COND ((LISTP ELEMENT) (PRIN3 (\CODESTRING ELEMENT) T))
          ((EQ ELEMENT 27) (\BOUT T 36))
          ((ILESSP ELEMENT 32) (\SHOWCHAR 94) (\BOUT T (IPLUS ELEMENT 64)))
          (T (\BOUT T ELEMENT)))
    (COND ((EQ 0 (IREMAINDER (SETQ \CURSOR (ADD1 \CURSOR)) \WIDTH))
           (\BOUT T 32)
           (\BOUT T 13)))))

(\SHOWCHARS
  (LAMBDA (ELEMENTS)
    (PROG NIL
      LP  (COND (ELEMENTS (\SHOWCHAR (CAR ELEMENTS)) (SETQ ELEMENTS (CDR ELEMENTS)) (GO LP))))))

(\MOVECURSOR
  (LAMBDA (TO)
    (PROG ((DOWN (IDIFFERENCE (IQUOTIENT TO \WIDTH) (IQUOTIENT \CURSOR \WIDTH)))
           (RIGHT (IDIFFERENCE (IREMAINDER TO \WIDTH) (IREMAINDER \CURSOR \WIDTH))))
          (OR (EQ DOWN 0) (\ANSI (ABS DOWN) (COND ((MINUSP DOWN) "A") (T "B"))))
          (OR (EQ RIGHT 0) (\ANSI (ABS RIGHT) (COND ((MINUSP RIGHT) "D") (T "C"))))
          (SETQ \CURSOR TO))))

(\SHOWRIGHT
  (LAMBDA NIL
    (* Show what follows the cursor, and clear the rest of the screen.)
    (PROG ((HERE \CURSOR))
          (\SHOWCHARS \RIGHT)
          (\ANSI "" "J")
          (\MOVECURSOR HERE))))

(\SHOWOPENER
  (LAMBDA (OPENER MARKED)
    (PROG ((HERE \CURSOR))
          (\MOVECURSOR (CAR OPENER))
          (AND MARKED (\ANSI 7 "m"))
          (\SHOWCHAR (CDR OPENER))
          (AND MARKED (\ANSI 0 "m"))
          (\MOVECURSOR HERE)
          (AND (NULL MARKED) \RIGHT (\SHOWRIGHT)))))

(\RETYPELINE
  (LAMBDA (BELOW)
    (* Show the prompt and the line again, on a new line: with BELOW, under the old text.)
    (COND (BELOW (\MOVECURSOR (IPLUS \CURSOR (\COLUMNS \RIGHT))) (TERPRI T))
          (T (FRESHLINE T)))
    (PRIN1 \PROMPT T)
    (SETQ \CURSOR (NCHARS \PROMPT))
    (\SHOWCHARS (REVERSE \LEFT))
    (\SHOWRIGHT)))

(\TYPECHAR
  (LAMBDA (ELEMENT)
    (SETQ \LEFT (CONS ELEMENT \LEFT))
    (\SHOWCHAR ELEMENT)
    (AND \RIGHT (\SHOWRIGHT))))

(\TYPECODES
  (LAMBDA (CODES)
    (PROG (ELEMENT)
      LP  (OR CODES (RETURN NIL))
          (SETQ ELEMENT (CAR CODES))
          (SETQ CODES (CDR CODES))
          (COND ((AND (EQ ELEMENT 30) (MEMB 30 CODES))
                 (SETQ ELEMENT (CONS 30 (LDIFF CODES (CDR (MEMB 30 CODES)))))
                 (SETQ CODES (CDR (MEMB 30 CODES)))))
          (\TYPECHAR ELEMENT)
          (GO LP))))

(\STEPLEFT
  (LAMBDA NIL
    (COND (\LEFT (\MOVECURSOR (IDIFFERENCE \CURSOR (\COLUMNSOF (CAR \LEFT))))
                 (SETQ \RIGHT (CONS (CAR \LEFT) \RIGHT))
                 (SETQ \LEFT (CDR \LEFT))
                 T))))

(\STEPRIGHT
  (LAMBDA NIL
    (COND (\RIGHT (\MOVECURSOR (IPLUS \CURSOR (\COLUMNSOF (CAR \RIGHT))))
                  (SETQ \LEFT (CONS (CAR \RIGHT) \LEFT))
                  (SETQ \RIGHT (CDR \RIGHT))
                  T))))

(\STEPWHILE
  (LAMBDA (STEP)
    (PROG NIL LP (AND (APPLY* STEP) (GO LP)))))

(\STEPLEFTTO
  (LAMBDA (TAIL)
    (PROG NIL LP (AND (NEQ \LEFT TAIL) (\STEPLEFT) (GO LP)))))

(\DELETELEFTTO
  (LAMBDA (TAIL)
    (\MOVECURSOR (IDIFFERENCE \CURSOR (\COLUMNS (LDIFF \LEFT TAIL))))
    (SETQ \LEFT TAIL)
    (\SHOWRIGHT)))

(\REPLACELINE
  (LAMBDA (CODES)
    (SETQ \RIGHT NIL)
    (\DELETELEFTTO NIL)
    (\TYPECODES CODES)))
)
