(* The commands of the editor: which function does each, macros, the commands
   that test and repeat, and what becomes of a command that is not known.

   A macro is a list of its name, its parameters and its commands. The parameters
   of an atomic command are NIL. While \LOCATING, an unknown command is something
   to search for; while \ORIGINAL, macros are ignored.)

(SPECVARS L COMS COM LASTAIL UNFIND MARKLST UNDOLST \PRINTED \TYPED \LOCATING \ORIGINAL \SHARING
          #1 #2 #3)
(GLOBALVARS USERMACROS EDITMACROS EDITCOMSA EDITCOMSL MAXLOOP EDITRACEFN EDITUSERFN)

(SETQ MAXLOOP 30)
(SETQ EDITRACEFN NIL)
(SETQ EDITUSERFN NIL)
(SETQ USERMACROS NIL)

(SETQ EDITMACROS
  '((2ND X (LC . X) (LC . X))
    (3RD X (LC . X) (LC . X) (LC . X))
    (NEX NIL (NEX _))
    (NEX (X) (BELOW X) NX)
    (NXP NIL (ORR (NX) (!NX)) P)
    (BKP NIL BK P)
    (2P NIL 2 P)
    (-1P NIL -1 P)
    (!DW NIL (RESETVAR CLISPRETRANFLG T DW))
    (RAISE (X) (I R (L-CASE 'X) 'X))
    (LOWER (X) (I R 'X (L-CASE 'X)))
    (REPACK (X) (LC X) REPACK)
    (PP* NIL (RESETVAR **COMMENT**FLG NIL PP))
    (PPT NIL (RESETVAR PRETTYTRANFLG T PP))))

(SETQ EDITCOMSA
  '(OK STOP SAVE TTY: E P ? PP PP* PPV PPT ?= ^ !0 UP NX BK !NX NEX NXP BKP F BF MARK _ __ \ \P DELETE
    UNDO !UNDO TEST UNBLOCK RAISE LOWER CAP REPACK JOINC SWAPC NEGATE EVAL DW CL
    Q D GETD GETVAL EF EV EP PF 2P -1P !DW CLISP: GET*))

(SETQ EDITCOMSL
  '(N A B : AFTER BEFORE INSERT REPLACE CHANGE DELETE XTR EXTRACT MBD EMBED SURROUND MOVE THRU TO SW
    SWAP BI BO LI LO RI RO R R1 RC RC1 F FS F= ORF BF NTH NX BK NEX LC LCL 2ND 3RD _ BELOW MARK \ S P E I
    IF LP LPQ ORR COMS COMSQ SHOW EXAM M BIND ORIGINAL RESETVAR RAISE LOWER REPACK SPLITC MAKE
    MAKEFN GO SWITCH MV))

(DEFINEQ

(\EDITCOMS
  (LAMBDA (COMS)
    (* Obeys a list of commands that were not typed as such.)
    (PROG (C)
      NEXT (COND ((NLISTP COMS) (RETURN NIL)))
           (SETQ C (CAR COMS))
           (SETQ COMS (CDR COMS))
           (AND EDITRACEFN (\EDITTRACE C))
           (\EDITCOM C T)
           (GO NEXT))))

(\EDITTRACE
  (LAMBDA (C)
    (COND ((EQ EDITRACEFN T) (EDITRACEFN C))
          (T (PRIN1 "com = " T)
             (PRINT C T T)
             (PRIN1 "c-exp = " T)
             (\EDITPRINT L 2)
             (AND (EQ EDITRACEFN 'BREAK) (HELP C "is the next command"))))))

(\EDITCOM
  (LAMBDA (C INNER)
    (* Obeys one command. INNER is true if another command gave it.)
    (PROG ((MACRO (AND (NOT \ORIGINAL) (OR (\EDITMACRO C USERMACROS) (\EDITMACRO C EDITMACROS)))))
          (SETQ COM C)
          (COND ((FIXP C) (\EDITDESCEND C))
                ((AND (LISTP C) (\INFIXCOMMAND C)))
                (MACRO (\EDITCOMS (SUBPAIR (CADR MACRO) (CDR (LISTP C)) (CDDR MACRO) T)))
                ((NLISTP C) (\ATOMCOMMAND C (AND \TYPED (NOT INNER))))
                ((FIXP (CAR C)) (\EDITNUMBERED (CAR C) (\EDITITEMS (CDR C))))
                (T (\LISTCOMMAND C (CADR C) (CDR C)))))))

(\EDITMACRO
  (LAMBDA (C MACROS)
    (* The macro for the command C. Atomic and list commands are apart.)
    (CAR (SOME MACROS (FUNCTION (LAMBDA (M) (COND ((LISTP C) (AND (EQ (CAR M) (CAR C)) (CADR M)))
                                                  (T (AND (EQ (CAR M) C) (NULL (CADR M)))))))))))

(\INFIXCOMMAND
  (LAMBDA (C)
    (* Obeys C and gives T, if its second element is the name of a command.)
    (SELECTQ (CAR (LISTP (CDR C)))
      (.. (\EDITCONTAINING (CAR C) (CDDR C)) T)
      ((TO THRU) (AND (OR \LOCATING (NOT (OR (FIXP (CAR C)) (MEMB (CAR C) EDITCOMSL))))
                      (PROGN (\EDITSEGMENT (LIST (CAR C)) (CADR C) (EXP.ARG2 C)) T)))
      NIL)))

(\NEXTINPUT
  (LAMBDA NIL
    (* Takes the next command from the line, as the argument of this one.)
    (OR (LISTP COMS) (ERROR!))
    (PROG1 (CAR COMS) (SETQ COMS (CDR COMS)))))

(\RESTOFCOMS
  (LAMBDA NIL
    (PROG1 COMS (SETQ COMS NIL))))

(\ATOMCOMMAND
  (LAMBDA (C TYPED)
    (SELECTQ C
      (NIL NIL)
      ((OK SAVE) (\RETFROM '\EDITOR (LIST C)))
      (STOP (\RETFROM '\EDITOR (LIST NIL)))
      (TTY: (SETQ L (EDITL0 L NIL "tty:")))
      (P (\EDITPRINT L 2 20))
      (? (\EDITPRINT L 100))
      ((PP PPV) (\EDITPRETTY (EQ C 'PP)))
      (?= (\EDITARGS))
      (^ (\EDITJUMP (LAST L)))
      (!0 (SETQ L (\OWNER (COND ((CDR L) L) (T (ERROR!))))))
      (UP (\EDITUP))
      (NX (\EDITSTEP 1))
      (BK (\EDITSTEP -1))
      (!NX (\EDITOUTANDNEXT))
      (F (\EDITFINDNEXT (\NEXTINPUT)))
      (BF (\EDITFINDBACK (\NEXTINPUT)))
      (MARK (SETQ MARKLST (CONS L MARKLST)))
      (_ (\EDITJUMP (CAR MARKLST)))
      (__ (\EDITJUMP (CAR MARKLST))
          (SETQ MARKLST (CDR MARKLST)))
      (\ (\EDITJUMP UNFIND))
      (\P (\EDITJUMP (COND ((EQ L (CAR \PRINTED)) (CDR \PRINTED)) (T (CAR \PRINTED)))))
      (DELETE (\EDITDELETE))
      (UNDO (COND (TYPED (\EDITUNDOTYPED)) (T (\EDITUNDO NIL))))
      (!UNDO (\EDITUNDO T))
      (TEST (SETQ UNDOLST (CONS NIL UNDOLST)))
      (UNBLOCK (\EDITUNBLOCK))
      (RAISE (\EDITHERE ': (LIST (U-CASE (\ELEMENT L)))))
      ((LOWER CAP) (\EDITHERE ': (LIST (L-CASE (\ELEMENT L) (EQ C 'CAP)))))
      (REPACK (\EDITREPACK))
      (JOINC (\EDITJOINCONDS))
      (SWAPC (\EDITSWAPCLAUSES))
      (NEGATE (\EDITEXCHANGE (LIST (NEGATE (\ELEMENT L)))))
      (EVAL (PRINT (EVAL (\ELEMENT L)) T T))
      ((Q D GETD GETVAL EF EV EP PF) (COND (\LOCATING (\EDITFINDNEXT C)) (T (\SHORTCOMMAND C))))
      (DW (\EDITDWIMIFY))
      (CLISP: (EDITE (OR (\TRANSLATION (CAR L)) (ERROR!))))
      (GET* (* Comments are always in memory.) NIL)
      (CL (\EDITREWRITE (CLISPIFY (CAR L) L)))
      (COND ((AND \LOCATING (EQ C 'HERE)))
            ((NOT TYPED) (\EDITDEFAULT C NIL))
            ((EQ C 'E) (\EDITEVAL (\NEXTINPUT) (\RESTOFCOMS)))
            (T (\EDITDEFAULT C T))))))

(\SHORTCOMMAND
  (LAMBDA (C)
    (* Programs are full of these names, so in a location they are searched for.)
    (SELECTQ C
      (Q (\EDITEMBED '(QUOTE)))
      (D (\EDITCOMS '(DELETE 1 P)))
      (GETD (\EDITEXPAND))
      (GETVAL (\EDITEXCHANGE (LIST (EVAL (\ELEMENT L)))))
      (EF (\EDITNAMED 'EDITF))
      (EV (\EDITNAMED 'EDITV))
      (EP (\EDITNAMED 'EDITP))
      (\EDITNAMED 'PP))))

(\LISTCOMMAND
  (LAMBDA (C X ARGS)
    (* X is the first of the arguments ARGS.)
    (SELECTQ (CAR C)
      (N (\EDITATTACH (\EDITITEMS ARGS)))
      ((A B : AFTER BEFORE) (\EDITHERE (CAR C) (\EDITITEMS ARGS T)))
      ((INSERT REPLACE CHANGE DELETE EXTRACT EMBED SURROUND) (\EDITELSEWHERE C))
      (XTR (\EDITEXTRACT ARGS))
      (MBD (\EDITEMBED ARGS))
      (MOVE (\EDITMOVE C))
      (MV (\EDITMOVE `(MOVE TO ,@ARGS)))
      (SWITCH (LET ((PARTS (\SPLITCOMMAND C '(AND))))
                (\EDITSWITCH (\PLACEOF (CUTCOMMAND.BEFORE PARTS)) (\PLACEOF (CUTCOMMAND.AFTER PARTS)))))
      ((THRU TO) (\EDITSEGMENT NIL (CAR C) X))
      (SW (\EDITSWITCH (\EDITNTH X) (\EDITNTH (CADR ARGS))))
      (SWAP (\EDITSWITCH (\PLACEOF (MKLIST X)) (\PLACEOF (MKLIST (CADR ARGS)))))
      ((BI BO LI LO RI RO) (\EDITPARENS C (\EDITNTH X) (CADR ARGS)))
      ((R R1) (\EDITSUBSTITUTE X (CADR ARGS) (EQ (CAR C) 'R1)))
      ((RC RC1)
       (OR (NLSETQ (\EDITSUBSTITUTE (\ANYWHERE X) (\ANYWHERE (CADR ARGS)) (EQ (CAR C) 'RC1))) (\EDITFAIL X)))
      (F (\EDITFIND X (CADR ARGS)))
      (FS (MAPC ARGS (FUNCTION \EDITFINDNEXT)))
      (F= (\EDITFIND (CONS '== X) (CADR ARGS)))
      (ORF (\EDITFIND (CONS '*ANY* ARGS) 'N))
      (BF (\EDITFINDBACK X (CADR ARGS)))
      (NTH (\EDITTOTAIL (COND ((FIXP X) (OR (\NUMBEREDTAIL (CAR L) X) (\EDITFAIL X))) (T (\EDITNTH X))) L))
      (NX (\EDITSTEP X))
      (BK (\EDITSTEP (IMINUS X)))
      (LC (\EDITLOCATE ARGS T))
      (LCL (\EDITLOCAL ARGS T))
      (_ (\EDITJUMP (\ANCESTOR X L)))
      (BELOW (\EDITBELOW X (COND ((CDR ARGS) (EVAL (CADR ARGS))) (T 1))))
      (MARK (SET X L))
      (\ (\EDITJUMP (EVAL X)))
      (S (\EDITSET X (PROG ((L L) (LASTAIL LASTAIL) UNFIND) (RETURN (CAR (\EDITLOCATE (CDR ARGS) T))))))
      (P (\EDITPRINT (COND ((MEMB X '(NIL 0)) L) (T (LIST (CAR (\EDITNTH X)))))
                     (IMAX 1 (COND ((MEMB (CADR ARGS) '(NIL 0)) 2) (T (CADR ARGS))))
                     20))
      (E (SETQ X (EVAL X))
         (OR (CADR ARGS) (PRINT X T T)))
      (I (\EDITSHARING (CONS (COND ((LISTP X) (EVAL X)) (T X)) (MAPCAR (CDR ARGS) (FUNCTION EVAL)))))
      (IF (COND ((CAR (ERRORSET X)) (\EDITCOMS (CADR ARGS)))
                ((CDDR ARGS) (\EDITCOMS (EXP.ARG3 C)))
                (T (\EDITFAIL C))))
      ((LP LPQ) (\EDITLOOP ARGS (EQ (CAR C) 'LPQ)))
      (ORR (OR (SOME ARGS (FUNCTION \EDITTRY)) (ERROR!)))
      (COMS (MAPC ARGS (FUNCTION (LAMBDA (FORM) (\EDITCOMS (LIST (EVAL FORM)))))))
      (COMSQ (\EDITCOMS ARGS))
      ((SHOW EXAM) (\EDITSHOW (CONS '*ANY* ARGS) (EQ (CAR C) 'EXAM)))
      (M (\EDITDEFINE X (CDR ARGS)))
      (BIND (PROG (#1 #2 #3) (\EDITCOMS ARGS)))
      (ORIGINAL (PROG ((\ORIGINAL T)) (\EDITCOMS ARGS)))
      (RESETVAR (RESETLST (\RESETVARIABLE X (EVAL (CADR ARGS))) (\EDITCOMS (CDDR ARGS))))
      (SPLITC (\EDITSPLITCOND X))
      (MAKE (\EDITMAKE X (CADR ARGS)))
      (MAKEFN (APPLY '\EDITMAKEFN ARGS))
      (GO (COND (\LOCATING (\EDITDEFAULT C NIL)) (T (\EDITGO X))))
      (COND ((OR \LOCATING (NOT (MEMB (CAR C) '(; *)))) (\EDITDEFAULT C NIL))
            ((EQ (CAR C) '*) (\EDITCOMMENT (COPY C)))))))

(\EDITSHARING
  (LAMBDA (C)
    (* Obeys C, which puts its arguments themselves into the structure.)
    (PROG ((\SHARING T))
          (\EDITCOM C T))))

(\EDITEVAL
  (LAMBDA (X LINE)
    (* Takes X and the rest of its line as the top level would. What a history command asks to be reread is
       not for the editor.)
    (SETQ COMS NIL)
    (COND ((AND (MEMB X HISTORYCOMS) (NOT (BOUNDP X)))
           (LET ((WAITING READBUF))
             (SETQ READBUF NIL)
             (\LISPX (CONS X LINE) '*)
             (while (\NEXTLINE) do (LISPX (LISPXREAD T T) '*))
             (SETQ READBUF WAITING)))
          ((AND LINE (LITATOM X))
           (PRINT (LISPXEVAL (LIST 'APPLY (KWOTE X)
                                   (KWOTE (COND ((OR (CDR LINE) (AND (CAR LINE) (NLISTP (CAR LINE)))) LINE)
                                                (T (CAR LINE)))))
                             '*)
                  T T))
          (T (PRINT (LISPXEVAL X '*) T T) (SETQ COMS LINE)))))

(\EDITSUCCEEDS
  (LAMBDA (COMS)
    (NLSETQ (\EDITCOMS COMS))))

(\EDITTRY
  (LAMBDA (COMMANDS)
    (* Obeys the commands and gives T; or, if one fails, puts the chain back.)
    (PROG ((CHAIN L) (TAIL LASTAIL) \TYPED)
          (AND (\EDITSUCCEEDS (MKLIST COMMANDS)) (RETURN T))
          (SETQ L CHAIN)
          (SETQ LASTAIL TAIL))))

(\EDITLOOP
  (LAMBDA (COMMANDS QUIET)
    (* Obeys the commands until one fails, or MAXLOOP times.)
    (PROG ((N 0))
      NEXT (COND ((AND MAXLOOP (IGEQ N MAXLOOP)) (\EDITSAY "maxloop exceeded."))
                 ((\EDITTRY COMMANDS) (SETQ N (ADD1 N)) (GO NEXT))
                 ((NOT QUIET) (\EDITSAY N " occurrences."))))))

(\EDITSHOW
  (LAMBDA (PAT EXAMINE)
    (* Prints the form around each match of PAT, or lets the user edit there.)
    (PROG NIL
           (\EDITFIND PAT T)
      NEXT (\EDITPRINT (COND ((\TAILCHAINP L) (\OWNER L)) (T L)) 2 20)
           (AND EXAMINE (EDITL0 L NIL "tty:"))
           (AND (\EDITTRY (LIST (LIST 'F PAT 'N))) (GO NEXT))
           (\EDITSAY "done"))))

(\EDITDEFINE
  (LAMBDA (NAME BODY)
    (* Defines a macro. If NAME is a list, BODY begins with the parameters.)
    (PROG ((OLD (\EDITMACRO NAME USERMACROS)))
          (COND ((NLISTP NAME)
                 (SETQ BODY (CONS NIL BODY))
                 (SETQ EDITCOMSA (UNION (LIST NAME) EDITCOMSA)))
                (T (SETQ NAME (CAR NAME))
                   (OR (CAR BODY) (SETQ BODY (CONS '\VALUE (CDR BODY))))
                   (SETQ EDITCOMSL (UNION (LIST NAME) EDITCOMSL))))
          (\EDITSET 'USERMACROS (CONS (CONS NAME (COPY BODY)) (REMOVE OLD USERMACROS)))
          (MARKASCHANGED NAME 'USERMACROS (NULL OLD)))))

(\EDITDEFAULT
  (LAMBDA (C TYPED)
    (* Makes what it can of a command that is not known.)
    (PROG (X)
      (COND (\LOCATING (\EDITFINDNEXT C))
            ((AND EDITUSERFN (SETQ X (EDITUSERFN C))) (\EDITCOM X T))
            ((LISTP C) (\EDITCOM (RPLACA C (OR (\EDITSPELL (CAR C) EDITCOMSL) (\EDITFAIL C))) T))
            ((NOT (LITATOM C)) (ERROR!))
            ((MEMB C EDITCOMSL) (\EDITCOM (CONS C (OR (\RESTOFCOMS) (ERROR!))) T))
            ((AND (EQ (NTHCHAR C -1) 'P) (FIXP (SETQ X (SUBATOM C 1 -2))))
             (\EDITSAY "=" (CONCAT X " P"))
             (\EDITCOMS (LIST X 'P)))
            ((AND TYPED (\SPELLINGP) (GETD C) COMS (NULL (CDR COMS))
                  (OR (NULL (CAR COMS)) (LISTP (CAR COMS)))
                  (NOT (MEMB (CAAR COMS) EDITCOMSL)))
             (\EDITSAY "=E " C)
             (\EDITEVAL C (\RESTOFCOMS)))
            ((SETQ X (\EDITSPELL C EDITCOMSA)) (\EDITCOM X (NOT TYPED)))
            ((AND COMS (SETQ X (\EDITSPELL C EDITCOMSL))) (\EDITCOM (CONS X (\RESTOFCOMS)) T))
            (T (\EDITFAIL C))))))

(\EDITSPELL
  (LAMBDA (WORD WORDS)
    (* The command that WORD was meant for. Lower case is always accepted.)
    (COND ((OR (NOT (LITATOM WORD)) (MEMB WORD WORDS)) NIL)
          ((CAR (MEMB (U-CASE WORD) WORDS)))
          ((AND \TYPED (\SPELLINGP)) (FIXSPELL WORD 70 WORDS)))))
)

(LOCALVARS L COMS COM)
STOP
