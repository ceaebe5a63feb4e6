(* Interrupt characters. The monitor gives each one a channel, and the kernel calls \INTERRUPT with its number
   at the next safe point. \INTERRUPTS has an entry (code channel action hard) for each.)

(GLOBALVARS \INTERRUPTS \BATCH)

(\FIELDS INTCHAR (CODE CHANNEL ACTION HARD))
(\CONSTANTS (INT.ATI 137Q) (INT.DTI 140Q) (INT.CFOBF 101Q) (INT.PRIOU 101Q))

(* While interrupts are off, \HELDINTERRUPTS has the channels that are waiting.)
(SETQ \INTERRUPTABLE T)
(SETQ \HELDINTERRUPTS NIL)

(DEFINEQ

(\STANDARDINTERRUPTS
  (LAMBDA NIL
    (COPY '((4 0 RESET) (5 1 ERROR) (2 2 BREAK) (8 3 HELP) (20 4 CONTROL-T)))))

(\ATTACH
  (LAMBDA (ENTRY)
    (\JSYS INT.ATI (XWD (INTCHAR.CODE ENTRY) (INTCHAR.CHANNEL ENTRY)))))

(\DETACH
  (LAMBDA (ENTRY)
    (\JSYS INT.DTI (INTCHAR.CODE ENTRY))))

(\HELPKEY
  (LAMBDA (ON)
    (* Control-H is Backspace too, so it interrupts only while no line is being typed.)
    (PROG ((ENTRY (ASSOC 8 \INTERRUPTS)))
          (AND ENTRY (COND (ON (\ATTACH ENTRY)) (T (\DETACH ENTRY)))))))

(\INTERRUPT
  (LAMBDA (CHANNEL)
    (PROG ((REST \INTERRUPTS) ACTION)
          (OR \INTERRUPTABLE (RETURN (SETQ \HELDINTERRUPTS (UNION \HELDINTERRUPTS (LIST CHANNEL)))))
      LP  (COND ((NULL REST) (RETURN NIL))
                ((NEQ (INTCHAR.CHANNEL (CAR REST)) CHANNEL) (SETQ REST (CDR REST)) (GO LP)))
          (SELECTQ (SETQ ACTION (INTCHAR.ACTION (CAR REST)))
            (RESET (CLEARBUF T) (TERPRI T) (RESET))
            (ERROR (CLEARBUF T) (TERPRI T) (SETERRORN ER.USERBREAK NIL) (ERROR!))
            (BREAK (CLEARBUF T) (\ERROR ER.BREAK NIL))
            (HELP (CLEARBUF T) (INTERRUPT (\RUNNINGFUNCTION)))
            (RUBOUT (CLEARBUF T))
            (OUTPUTBUFFER (\JSYS INT.CFOBF INT.PRIOU))
            (STORAGE (STORAGE))
            (CONTROL-T (FRESHLINE T)
                       (PRIN1 (CONCAT "Running in " (OR (\RUNNINGFUNCTION) "the top level") ", "
                                      (CLOCK 2) " ms used, " (\GCCOUNT) " collections")
                              T)
                       (TERPRI T))
            (COND ((LITATOM ACTION) (SET ACTION T))
                  (T (EVAL ACTION)))))))

(INTERRUPTABLE
  (LAMBDA (FLAG)
    (* NIL makes interrupt characters wait, and anything else serves them. The value is the earlier setting.)
    (PROG ((OLD \INTERRUPTABLE) (HELD (AND FLAG \HELDINTERRUPTS)))
          (AND (SETQ \INTERRUPTABLE (AND FLAG T)) (SETQ \HELDINTERRUPTS NIL))
          (MAPC HELD (FUNCTION \INTERRUPT))
          (RETURN OLD))))

(INTERRUPTABLEP
  (LAMBDA NIL
    (* True unless INTERRUPTABLE is making interrupt characters wait.)
    \INTERRUPTABLE))

(\USERFRAMEP
  (LAMBDA (NAME)
    (* True unless the frame is the system's own.)
    (AND (LITATOM NAME) (GETD NAME) (NOT (SUBRP NAME)) (NEQ (NTHCHAR NAME 1) '\)
         (NOT (\SYSTEMCODEP (GETD NAME))))))

(\RUNNINGFUNCTION
  (LAMBDA NIL
    (* The newest function of the user's that runs for the input in hand.)
    (PROG ((REST (\FRAMES 40)))
      LP  (COND ((OR (NULL REST) (EQ (CAAR REST) '\BREAKLOOP)) (RETURN NIL))
                ((\USERFRAMEP (CAAR REST)) (RETURN (CAAR REST))))
          (SETQ REST (CDR REST))
          (GO LP))))

(INTERRUPT
  (LAMBDA (INTFN)
    (* A break after control-H, from which OK goes on.)
    (FRESHLINE T)
    (PRIN1 "interrupted below " T)
    (PRINT INTFN T)
    (AND (NOT \BATCH) (GETD '\BREAK) (\BREAK NIL INTFN))))

(INTERRUPTCHAR
  (LAMBDA (CHAR TYP/FORM HARDFLG)
    (* Makes a control character do a standard action, set a variable or evaluate a form; NIL disables it, and
       T changes nothing. The value, given as CHAR, restores things. T as CHAR restores the standard ones.)
    (PROG (OLD OTHERS)
          (COND ((NULL CHAR) (RETURN NIL))
                ((EQ CHAR T)
                 (SETQ OLD (MAPCAR \INTERRUPTS (FUNCTION \INTERRUPTSTATE)))
                 (\SETINTERRUPTS (\STANDARDINTERRUPTS))
                 (RETURN OLD))
                ((LISTP CHAR)
                 (RETURN (COND ((LISTP (CAR CHAR)) (DREVERSE (MAPCAR CHAR (FUNCTION INTERRUPTCHAR))))
                               (T (APPLY 'INTERRUPTCHAR CHAR)))))
                ((NOT (SMALLP CHAR)) (SETQ CHAR (SELECTQ (CHCON1 CHAR) (32 29) (127 28) (CHCON1 CHAR)))))
          (AND (OR (MINUSP CHAR) (IGREATERP CHAR 29) (EQ CHAR 3)) (RETURN (\ERROR ER.ARG CHAR)))
          (SETQ OLD (COND ((ASSOC CHAR \INTERRUPTS) (\INTERRUPTSTATE (ASSOC CHAR \INTERRUPTS)))
                          (T (LIST CHAR NIL))))
          (AND (EQ TYP/FORM T) (RETURN OLD))
          (SETQ OTHERS (\INTERRUPTSWITHOUT \INTERRUPTS CHAR TYP/FORM))
          (MAPC \INTERRUPTS
                (FUNCTION (LAMBDA (ENTRY)
                            (OR (MEMB ENTRY OTHERS) (EQ (CAR ENTRY) CHAR)
                                (SETQ OLD (LIST OLD (\INTERRUPTSTATE ENTRY)))))))
          (\SETINTERRUPTS (COND (TYP/FORM (CONS (LIST CHAR (\FREECHANNEL OTHERS) TYP/FORM HARDFLG) OTHERS))
                                (T OTHERS)))
          (RETURN OLD))))

(GETINTERRUPT
  (LAMBDA (CHAR)
    (* The standard action of a character code, or INTERRUPT for one of the user's; given an action, its
       code.)
    (LET ((ENTRY (CAR (SOME \INTERRUPTS (FUNCTION (LAMBDA (ENTRY)
                                                    (OR (EQ (INTCHAR.CODE ENTRY) CHAR)
                                                        (EQ (INTCHAR.ACTION ENTRY) CHAR))))))))
      (COND ((OR (NULL ENTRY) (LITATOM CHAR)) (INTCHAR.CODE ENTRY))
            ((CAR (MEMB (INTCHAR.ACTION ENTRY) '(RESET ERROR BREAK HELP CONTROL-T RUBOUT OUTPUTBUFFER
                                                 STORAGE))))
            (T 'INTERRUPT)))))

(\INTERRUPTSTATE
  (LAMBDA (ENTRY)
    (CONS (CAR ENTRY) (APPEND (CDDR ENTRY)))))

(\INTERRUPTSWITHOUT
  (LAMBDA (ENTRIES CODE ACTION)
    (* A standard action has one character at most.)
    (COND ((NULL ENTRIES) NIL)
          ((OR (EQ (CAAR ENTRIES) CODE)
               (AND (EQ (INTCHAR.ACTION (CAR ENTRIES)) ACTION) (MEMB ACTION '(RESET ERROR BREAK HELP
                                                                              CONTROL-T))))
           (\INTERRUPTSWITHOUT (CDR ENTRIES) CODE ACTION))
          (T (CONS (CAR ENTRIES) (\INTERRUPTSWITHOUT (CDR ENTRIES) CODE ACTION))))))

(\FREECHANNEL
  (LAMBDA (ENTRIES)
    (PROG ((USED (MAPCAR ENTRIES (FUNCTION INTCHAR.CHANNEL))) (CHANNEL 0))
      LP  (COND ((IGREATERP CHANNEL 35) (\GIVEUP ER.MANYINTERRUPTS NIL))
                ((NOT (MEMB CHANNEL USED)) (RETURN CHANNEL)))
          (SETQ CHANNEL (COND ((EQ CHANNEL 5) 24) (T (ADD1 CHANNEL))))
          (GO LP))))

(\SETINTERRUPTS
  (LAMBDA (ENTRIES)
    (MAPC \INTERRUPTS (FUNCTION \DETACH))
    (MAPC (SETQ \INTERRUPTS ENTRIES) (FUNCTION \ATTACH))))
)

(SETQ \INTERRUPTS (\STANDARDINTERRUPTS))
