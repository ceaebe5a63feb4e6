(* Small commands of the top level, and typing ahead.)

(GLOBALVARS LISPXMACROS HISTSTR0 \NOVALUE)
(SPECVARS LISPXLINE)

(SETQ LISPXMACROS
      (COPY '((PL (\PRINTPROPERTIES LISPXLINE))
              (PB (\PRINTVALUESOF LISPXLINE))
              (DIR (\LISTDIRECTORY LISPXLINE))
              (; \NOVALUE))))

(DEFINEQ

(\PRINTPROPERTIES
  (LAMBDA (ATOMS)
    (MAPC ATOMS (FUNCTION PRINTPROPS))
    \NOVALUE))

(\PRINTVALUESOF
  (LAMBDA (ATOMS)
    (MAPC ATOMS (FUNCTION PRINTBINDINGS))
    \NOVALUE))

(PRINTBINDINGS
  (LAMBDA (AT POS)
    (* Prints each binding of the variable, from the newest to the top-level value.)
    (PROG ((TWIN (\STARTTWIN POS (\CAPTURE))))
      LP  (COND ((SETQ TWIN (\BINDINGTWIN AT NIL TWIN))
                 (\PRINTVALUEAT (\TWINNAME TWIN) (\BINDING 'ELT AT TWIN))
                 (SETQ TWIN (\ALINK TWIN))
                 (GO LP)))
          (\PRINTVALUEAT 'TOP (GETTOPVAL AT)))))

(\PRINTVALUEAT
  (LAMBDA (NAME VALUE)
    (PRIN1 (CONCAT "@ " NAME " : ") T)
    (RESETFORM (PRINTLEVEL 3 12) (PRINT VALUE T T))))

(\LISTDIRECTORY
  (LAMBDA (LINE)
    (DIRECTORY (CAR LINE) (CONS 'P (CDR LINE)))
    \NOVALUE))

(\TYPEAHEAD
  (LAMBDA NIL
    (* Collects lines, and has them read when GO is typed. STOP gives up, and Q takes back the last line.
       An escape may come before those words.)
    (PROG (LINES LINE)
      LP  (PROMPTCHAR '> T)
          (SETQ LINE (LIST (LISPXREAD T T)))
          (AND (NLISTP (CAR LINE)) (NCONC LINE (\LISPXLINE T T)))
          (SELECTQ (AND (LITATOM (CAR LINE)) (NULL (CDR LINE))
                        (SUBATOM (CAR LINE) (COND ((EQ (CHCON1 (CAR LINE)) 27) 2) (T 1))))
            (GO (RETURN (MAPC LINES (FUNCTION LISPXUNREAD))))
            (STOP (RETURN NIL))
            (Q (SETQ LINES (CDR LINES)))
            (?? (MAPC (REVERSE LINES) (FUNCTION (LAMBDA (WORDS) (PRIN1 "     >" T) (\PRINTWORDS WORDS)))))
            (FIX (AND LINES (ERSETQ (EDITE LINES))))
            (SETQ LINES (CONS LINE LINES)))
          (GO LP))))
)
