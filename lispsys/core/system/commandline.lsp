(* The command line. The monitor holds it as text in Interlisp's syntax, whatever the dialect:
   LISP (LOAD "FOO.LSP") (EVAL "(PLUS 1 2)"))

(GLOBALVARS \BATCH \COMMANDS)
(SPECVARS \FROMCOMMANDLINE)

(SETQ \BATCH (SETQ \COMMANDS NIL))

(DEFINEQ

(\COMMANDITEMS
  (LAMBDA NIL
    (* The monitor gives the line only once, so it is kept until it is obeyed.)
    (OR \COMMANDS (SETQ \COMMANDS (\RESCAN)))))

(\RESCAN
  (LAMBDA NIL
    (PROG ((RESULT (\JSYS 500Q 0)) COUNT CODES TEXT RDTBL)
          (SETQ COUNT (COND ((CAR RESULT) (CADR RESULT)) (T 0)))
      KEY (COND ((IGREATERP COUNT 0)
                 (SETQ CODES (CONS (\KEY) CODES))
                 (AND (EQ (CAR CODES) 10) (RPLACA CODES 31))
                 (SETQ COUNT (SUB1 COUNT))
                 (GO KEY)))
          (OR (SETQ CODES (MEMB 40 (DREVERSE CODES))) (RETURN NIL))
          (SETQ TEXT (\CODESTRING CODES))
          (SETQ RDTBL (COPYREADTABLE 'ORIG))
          (SETSYNTAX 30 'OTHER RDTBL)
          (RETURN (PROG (ITEMS)
                    LP  (OR (\SKIPSEPRS TEXT RDTBL) (RETURN (DREVERSE ITEMS)))
                        (SETQ ITEMS (CONS (READ TEXT RDTBL) ITEMS))
                        (GO LP))))))

(\BATCHP
  (LAMBDA NIL
    (* True if the command line has forms to evaluate, so that there will be no top level.)
    (AND (ASSOC 'EVAL (\COMMANDITEMS)) T)))

(\COMMANDLINE
  (LAMBDA (LOADER READER EVALPRINT)
    (* Obey the command line: (LOADER name) for each file, and (EVALPRINT (READER string)) for each form.
       If there is a form, exit afterwards, or with status 1 at the first error.)
    (PROG ((ITEMS (\COMMANDITEMS)))
          (SETQ \COMMANDS NIL)
          (SETQ \BATCH (AND (ASSOC 'EVAL ITEMS) T))
      LP  (COND ((NULL ITEMS) (AND \BATCH (\EXIT 0)) (RETURN NIL))
                ((ERRORSET (LIST '\OBEYITEM (KWOTE (CAR ITEMS)) (KWOTE LOADER) (KWOTE READER)
                                 (KWOTE EVALPRINT)) T))
                (\BATCH (\EXIT 1) (RETURN NIL)))
          (SETQ ITEMS (CDR ITEMS))
          (GO LP))))

(\OBEYITEM
  (LAMBDA (ITEM LOADER READER EVALPRINT)
    (PROG ((TEXT (CADR ITEM)))
          (AND (EQ (CAR ITEM) 'LOAD) (RETURN (LET ((\FROMCOMMANDLINE T)) (APPLY* LOADER TEXT))))
      LP  (COND ((\SKIPSEPRS TEXT T)
                 (\TIDY)
                 (APPLY* EVALPRINT (APPLY* READER TEXT))
                 (GO LP))))))

(\EXIT
  (LAMBDA (STATUS)
    (* Stop, with this exit status. \HALT would close the files too, but here a failure is an error, after
       which the user still has the Lisp.)
    (AND (EQ STATUS 0) (\CLOSEEVERYFILE))
    (SETQ \BATCH NIL)
    (\HALT STATUS)))
)
