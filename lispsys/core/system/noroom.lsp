(* The last resort when storage is full, and the reserve is used up too: a top level that keeps nothing. It
   takes only what lets something go or saves the work, and so it can go on for as long as need be.)

(GLOBALVARS \BATCH LISPXHISTORY EDITHISTORY)
(SPECVARS HELPFLAG \OBLIST)

(DEFINEQ

(\NOROOM
  (LAMBDA NIL
    (* The kernel calls this with an empty stack. When it returns, the usual top level begins again.)
    (PROG (HELPFLAG)
           (FRESHLINE T)
           (\NOROOM.SAY "STORAGE FULL")
           (AND \BATCH (\EXIT 1))
           (CLEARBUF T)
           (\NOROOM.FORGET 'LISPXHISTORY)
           (\NOROOM.FORGET 'EDITHISTORY)
           (CLEARSTK)
      NEXT (\FREEWORDS)
           (AND (ZEROP (OPENR (GETPROP 'STARVED 'COREVAL))) (RETURN NIL))
           (\NOROOM.SAY "Until there is room, only these are taken:")
           (\NOROOM.SAY
             "  (SETQ name NIL)  (PUTD 'name NIL)  (SETPROPLIST 'name NIL)  (SYSOUT 'file)  (LOGOUT)")
           (* The frame stops a RESET, since the usual top level would use up the last pages.)
           (\FRAME '\PROTECT (OR (ERRORSET '(\NOROOM.OBEY) T) (CLEARBUF T)))
           (GO NEXT))))

(\NOROOM.SAY
  (LAMBDA (TEXT)
    (PRIN1 TEXT T)
    (TERPRI T)))

(\NOROOM.FORGET
  (LAMBDA (HISTORY)
    (* Let go of the events of a history list, if this Lisp has it.)
    (AND (LISTP (GETTOPVAL HISTORY)) (RPLACA (GETTOPVAL HISTORY) NIL))))

(\NOROOM.OBEY
  (LAMBDA NIL
    (* Read one form, and obey it if it is of those few. Each dialect has its own atoms, so names are
       compared.)
    (PROG (FORM NAME)
          (PRIN1 "_" T)
          (SETQ FORM (MKLIST (\NOROOM.READ)))
          (CLOSER (GETPROP 'DESPAIR 'COREVAL) 0)
          (SETQ NAME (CADR FORM))
          (AND (LISTP NAME) (SETQ NAME (CADR NAME)))
          (SELECTQ (AND (LITATOM (CAR FORM)) (NULL (CADDR FORM)) (\NOROOM.COMMAND (CAR FORM)))
            (SETQ (SETTOPVAL NAME NIL))
            (PUTD (PUTD NAME NIL))
            (SETPROPLIST (SETPROPLIST NAME NIL))
            (SYSOUT (RETURN (PRINT (SYSOUT NAME) T T)))
            (LOGOUT (LOGOUT))
            (RETURN (\NOROOM.SAY "STORAGE FULL")))
          (PRINT NIL T))))

(\NOROOM.READ
  (LAMBDA NIL
    (LET ((\OBLIST (OR (ARRAYP (GETTOPVAL '\DIALECT)) \OBLIST)))
      (READ T T))))

(\NOROOM.COMMAND
  (LAMBDA (WORD)
    (CAR (SOME '(SETQ PUTD SETPROPLIST SYSOUT LOGOUT)
               (FUNCTION (LAMBDA (COMMAND) (STREQUAL (MKSTRING COMMAND) (U-CASE (MKSTRING WORD)))))))))
)
STOP
