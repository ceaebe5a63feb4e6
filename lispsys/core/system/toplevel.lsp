(* The top level. It takes a form, or a function and the list of its arguments: SET(FOO 3).
   The history package, where it is loaded, takes over each input as LISPX.
   A loadup sets \FATAL, so that its first error ends it with status 1.)

(GLOBALVARS \FRESH \FATAL \BATCH HERALDSTRING RESETFORMS \LINEBUF)

(SETQ \FRESH (SETQ RESETFORMS NIL))
(SETQ \FATAL T)

(\FRAMEFNS EVALQT)

(DEFINEQ

(\OBEYCOMMANDLINE
  (LAMBDA NIL
    (* A dialect redefines this, to give its own loader, reader and printer.)
    (\COMMANDLINE 'LOAD '\READTYPEIN '\EVALPRINT)))

(\READTYPEIN
  (LAMBDA (FILE)
    (READ FILE T)))

(\EVALPRINT
  (LAMBDA (\FORM)
    (SETQ \FORM (APPLY '\EVALTYPED (LIST \FORM)))
    (FRESHLINE T)
    (PRINT \FORM T T)))

(\BANNER
  (LAMBDA NIL
    (PRIN1 HERALDSTRING T)
    (PRIN1 ".  (LOGOUT) leaves; ^] is the debugger." T)
    (AND \TERMINAL (PRIN1 "  Try help." T))
    (TERPRI T)))

(\ITEMSLEFT
  (LAMBDA NIL
    (* The expressions that are left on the line being read.)
    (PROG (ITEMS)
      LP  (COND ((NOT (AND \LINEBUF (NEQ (NCHARS \LINEBUF) 0))) (RETURN (DREVERSE ITEMS)))
                ((SYNTAXP (CHCON1 \LINEBUF) 'SEPRCHAR T) (READC T))
                (T (SETQ ITEMS (CONS (READ T T) ITEMS))))
          (GO LP))))

(\EVALINPUT
  (LAMBDA (\HEAD \LINE)
    (COND ((NULL \LINE) (APPLY '\EVALTYPED (LIST \HEAD)))
          ((AND (NULL (CDR \LINE)) (OR (LISTP (CAR \LINE)) (NULL (CAR \LINE)))) (APPLY \HEAD (CAR \LINE)))
          (T (APPLY '\EVALTYPED (LIST (CONS \HEAD \LINE)))))))

(\ONEINPUT
  (LAMBDA NIL
    (FRESHLINE T)
    (PRIN1 "_" T)
    (PROG ((\HEAD (READ T T)))
          (PRINT (\EVALINPUT \HEAD (AND (NLISTP \HEAD) (\ITEMSLEFT))) T T))))

(EVALQT
  (LAMBDA NIL
    (* Reads, evaluates and prints, for ever.)
    (PROG NIL
      LP  (COND ((ERRORSET '(\ONEINPUT) T))
                (\FATAL (\EXIT 1))
                (T (CLEARBUF T T) (TERPRI T)))
          (GO LP))))
)

(* Last, since the kernel calls it as soon as the form in hand is done.)
(DEFINEQ

(\TOPLEVEL
  (LAMBDA NIL
    (COND (\FRESH (SETQ \FRESH NIL)
                  (COND ((\BATCHP)) ((GETD '\FIRSTGREET) (\FIRSTGREET)) (T (\BANNER)))
                  (\OBEYCOMMANDLINE))
          (\BATCH (\EXIT 1)))
    (ERRORSET '(PROGN (RESETRESTORE NIL 'RESET) (MAPC RESETFORMS 'EVAL)) T)
    (EVALQT)))
)
