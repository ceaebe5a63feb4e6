(* What the other dialects have in common. A dialect is the base image with a second oblist, \DIALECT,
   in which its programs are read. Interlisp stays underneath, out of their reach, and \OBLIST stays
   Interlisp's but while the dialect reads. The few atoms that both must know are in a third oblist,
   the parent of the two.

   Once this file is loaded, source files may write #X for the expression X read in the dialect's oblist:

     (DEFINEQ (#PAIRP (LAMBDA (U) (NOT (NLISTP U)))))

   A dialect's loadup ends with \DIALECT.SAVE.)

(GLOBALVARS \DIALECT \SHAREDATOMS \READTABLE \TTYTABLE FILERDTBL \STRICT \OVERFLOW \BATCH \LINEBUF \LINEREADER
            RESETFORMS)
(SPECVARS \OBLIST \INPUT \OUTPUT \ERRORFLAG \CARLEVEL \CDRLEVEL PLVLFILEFLG)

(SETQ \SHAREDATOMS (\NEWOBLIST NIL 7))
(SETQ \DIALECT (\NEWOBLIST \SHAREDATOMS 509))
(SETA \OBLIST (ARRAYSIZE \OBLIST) \SHAREDATOMS)

(\NOSWAPFNS \ANYCODEP)

(DEFINEQ

(\ANYCODEP
  (LAMBDA (X)
    (* T for compiled code, resident or swapped. The dialects' own arrays are cells of other types.)
    (AND (OR (ARRAYP X) (SWPARRAYP X)) T)))

(\DIALECT.SHARE
  (LAMBDA (ATOMS)
    (* Make these atoms of Interlisp the dialect's too, with their values, definitions and properties.)
    (MAPC ATOMS (FUNCTION (LAMBDA (ATOM) (\ADDATOM (\REMOB ATOM) \SHAREDATOMS))))))

(\DIALECT.INTERN
  (LAMBDA (TEXT)
    (* The dialect's atom with the name of a string or of another atom.)
    (\INTERN TEXT \DIALECT)))

(\DIALECT.OWNP
  (LAMBDA (ATOM)
    (* True if the literal atom is in the dialect's oblist.)
    (EQ ATOM (\FINDATOM ATOM \DIALECT))))

(\DIALECT.READ
  (LAMBDA (FILE RDTBL)
    (* READ, in the dialect's oblist.)
    (LET ((\OBLIST \DIALECT))
      (READ FILE RDTBL))))

(\DIALECT.READLINE
  (LAMBDA (RDTBL DEPTH MODE)
    (* The line editor is to complete the dialect's names.)
    (LET ((\OBLIST \DIALECT))
      (\READTTYLINE RDTBL DEPTH MODE))))

(\DIALECT.BREAK
  (LAMBDA NIL
    (* The break of control-B and control-H: a top level inside the computation, which sees its variables.)
    (PROG ((\INPUT T) (\OUTPUT T) (\OBLIST (\DIALECT.HOSTOBLIST)) FORM)
          (AND \BATCH (RETURN NIL))
          (FRESHLINE T)
          (PRIN1 "A break: OK goes on, and ^ abandons the computation." T)
      NEXT (FRESHLINE T)
          (PRIN1 ":" T)
          (OR (SETQ FORM (ERRORSET '(\READTYPEIN T) T)) (GO NEXT))
          (SELECTQ (AND (LITATOM (CAR FORM)) (U-CASE (MKATOM (MKSTRING (CAR FORM)))))
            (OK (SETQ \LINEBUF NIL) (RETURN NIL))
            (^ (SETQ \LINEBUF NIL) (ERROR!))
            (ERRORSET `(\EVALPRINT ',(CAR FORM)) T))
          (GO NEXT))))

(\DIALECT.HELPED
  (LAMBDA (FORM)
    (* True if what a top level has read is help, ?, exit or quit, and no variable. It is then obeyed.)
    (COND ((AND FORM (LITATOM FORM) (NOT (BOUNDP FORM))
                (STRPOS (CONCAT " " (U-CASE (MKSTRING FORM)) " ") " ? HELP EXIT QUIT "))
           (\HELP.COMMAND FORM (LET ((\OBLIST \DIALECT)) (\ITEMSLEFT)))
           T))))

(\DIALECT.SAYWHERE
  (LAMBDA NIL
    (\SAYWHERE (CAAR (SOME (\DIALECT.FRAMES)
                           (FUNCTION (LAMBDA (FRAME)
                                       (AND (LITATOM (CAR FRAME)) (\DIALECT.OWNP (CAR FRAME))
                                            (\HELP.USERSP (CAR FRAME))))))))))

(\DIALECT.FRAMES
  (LAMBDA NIL
    (* The frames inside the newest ERRORSET, or a hundred of them, each as (name variable ...).)
    (LET ((FRAMES (\FRAMES 100)))
      (LDIFF FRAMES (SOME FRAMES (FUNCTION (LAMBDA (FRAME) (EQ (CAR FRAME) 'ERRORSET))))))))

(\DIALECT.TRACEBACK
  (LAMBDA (FRAMES)
    (* Show the first ten of such frames. A value is shown only for the newest binding of each variable,
       since that hides the others.)
    (PROG ((LEFT 10) (\ERRORFLAG NIL) (\CARLEVEL 3) (\CDRLEVEL 6) (PLVLFILEFLG T) SHOWN)
      NEXT (OR FRAMES (RETURN))
          (FRESHLINE)
          (COND ((EQ LEFT 0) (PRIN1 "  ...") (TERPRI) (RETURN)))
          (PRIN1 "  in ")
          (PRIN2 (CAAR FRAMES))
          (MAPC (CDAR FRAMES)
                (FUNCTION (LAMBDA (VARIABLE)
                            (COND ((NOT (MEMB VARIABLE SHOWN))
                                   (SETQ SHOWN (CONS VARIABLE SHOWN))
                                   (PRIN1 ", ")
                                   (PRIN2 VARIABLE)
                                   (PRIN1 " = ")
                                   (PRIN2 (\VALUEOF VARIABLE)))))))
          (TERPRI)
          (SETQ LEFT (SUB1 LEFT))
          (SETQ FRAMES (CDR FRAMES))
          (GO NEXT))))

(\DIALECT.HOSTOBLIST
  (LAMBDA NIL
    (GETTOPVAL '\OBLIST)))

(\DIALECT.SAVE
  (LAMBDA (FILE HERALD RDTBL HOOKS)
    (* Make the dialect's image, and exit. RDTBL is its syntax. HOOKS is (hook function ...), and gives the
       hooks of the kernel and of toplevel.lsp the definitions of those functions.)
    (SETQ \READTABLE (SETQ \TTYTABLE RDTBL))
    (SETQ \LINEREADER '\DIALECT.READLINE)
    (SETQ \HELPOBLIST \DIALECT)
    (SETQ \HISTORYNAME (MKSTRING FILE))
    (SETQ \STRICT (SETQ \OVERFLOW T))
    (SETQ RESETFORMS '((SETQ \INPUT (SETQ \OUTPUT T))))
    (MAP (APPEND '(\BREAK \DIALECT.BREAK \READTYPEIN \DIALECT.READ) HOOKS)
         (FUNCTION (LAMBDA (TAIL) (PUTD (CAR TAIL) (GETD (CADR TAIL)))))
         (FUNCTION CDDR))
    (MAKESYS FILE HERALD)
    (LOGOUT)))
)

(* The kernel knows these by their addresses.)
(\DIALECT.SHARE '(NIL T LAMBDA %.))

(* Every dialect can test the collector and the help.)
(\DIALECT.SHARE '(\GCSTRESS \CHECKHEAP \HELP.MISSING))

(SETSYNTAX 35 '(MACRO FIRST \DIALECT.READ) FILERDTBL)
STOP
