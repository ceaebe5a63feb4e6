(* Running another program in a lower fork, and memory that never moves. A fork is
   known by the number that the monitor gave it.)

(* CFORK: give the fork our capabilities. RFSTS: the mask of a fork's state, and two states.)
(\CONSTANTS (CR.CAP 200000Q) (RF.STATE 377777Q) (RF.HALTED 2) (RF.FAILED 3))

(\FIELDS FIXEDBLOCK (START PAGES ARRAY))

(GLOBALVARS \FORKS \FIXEDBLOCKS AFTERSYSOUTFORMS)
(SETQ \FORKS NIL)
(SETQ \FIXEDBLOCKS NIL)
(SETQ AFTERSYSOUTFORMS (CONS '(SETQ \FORKS NIL) AFTERSYSOUTFORMS))

(DEFINEQ

(SUBSYS
  (LAMBDA (FILE/FORK INCOMFILE OUTCOMFILE ENTRYPOINTFLG)
    (* Runs the program in a file until it halts, and gives its fork. Given a fork,
       or T for the last one, it goes on with that. The program reads INCOMFILE, a file or a
       string, and writes OUTCOMFILE in place of the terminal. ENTRYPOINTFLG is
       START, REENTER or CONTINUE.)
    (PROG ((FORK (COND ((EQ FILE/FORK T) (CAR \FORKS)) (T FILE/FORK))))
          (COND ((MEMBER FORK \FORKS))
                ((OR (NULL FORK) (NUMBERP FORK)) (ERROR "not a program or a fork" FILE/FORK))
                (T (SETQ FORK (\NEWFORK FORK))
                   (OR (EQ ENTRYPOINTFLG 'REENTER) (SETQ ENTRYPOINTFLG 'START))))
          (SETQ \FORKS (CONS FORK (REMOVE FORK \FORKS)))
          (RESETLST (RESETSAVE NIL (LIST '\JSYS JS.SFMOD JFN.PRIIN (JSYS JS.RFMOD JFN.PRIIN NIL NIL 2)))
                    (\JSYS JS.SPJFN FORK (XWD (\FORKFILE INCOMFILE 'OLD) (\FORKFILE OUTCOMFILE 'NEW)))
                    (\TTYMODES T)
                    (SELECTQ ENTRYPOINTFLG
                      (START (\JSYS JS.SFRKV FORK 0))
                      (REENTER (\JSYS JS.SFRKV FORK 1))
                      (\JSYS JS.SFORK FORK (JSYS JS.RFSTS FORK NIL NIL 2)))
                    (RESETSAVE NIL (LIST '\JSYS JS.HFORK FORK))
                    (\AWAITFORK FORK))
          (RETURN FORK))))

(\AWAITFORK
  (LAMBDA (FORK)
    (* Waits until the fork halts. It asks, since WFORK could not be interrupted.)
    (PROG (STATUS)
      NEXT (SETQ STATUS (LOGAND (LRSH (JSYS JS.RFSTS FORK) 18) RF.STATE))
           (AND (EQ STATUS RF.FAILED)
                (ERROR "the program failed at" (LOGAND (JSYS JS.RFSTS FORK NIL NIL 2) HALF.WORD)))
           (AND (EQ STATUS RF.HALTED) (RETURN NIL))
           (DISMISS 20)
           (GO NEXT))))

(\NEWFORK
  (LAMBDA (FILE)
    (* A fork with the program in it. The name may lack its EXE.)
    (PROG ((JFN (OR (\GETJFN (PACK* FILE ".EXE") 'OLD) (\FILEJFN FILE 'OLD)))
           (FORK (\JSYS JS.CFORK (XWD CR.CAP 0)))
           CAUSE)
          (AND (JSYS.DONE FORK) (JSYS.DONE (\JSYS JS.GET (XWD (JSYS.AC1 FORK) JFN))) (RETURN (JSYS.AC1 FORK)))
          (SETQ CAUSE (ERSTR))
          (AND (JSYS.DONE FORK) (\JSYS JS.KFORK (JSYS.AC1 FORK)))
          (\JSYS JS.RLJFN JFN)
          (\FILEERROR ER.WONTOPEN FILE CAUSE))))

(\FORKFILE
  (LAMBDA (FILE RECOG)
    (* An open JFN for a fork to read or write, which the RESETLST will close.)
    (PROG (JFN)
          (OR FILE (RETURN HALF.WORD))
          (COND ((AND (EQ RECOG 'OLD) (STRINGP FILE) (NOT (INFILEP FILE)))
                 (SETQ FILE
                       (\WITHOUTPUT 'SUBSYS.INPUT;T (FUNCTION (LAMBDA (NAME TEXT) (PRIN3 TEXT) NAME)) FILE))
                 (RESETSAVE NIL (LIST 'DELFILE FILE))))
          (SETQ JFN (\FILEJFN FILE RECOG))
          (RESETSAVE NIL (LIST '\JSYS JS.CLOSF JFN))
          (OR (JSYS.DONE (\JSYS JS.OPENF JFN (XWD OF.TEXT (COND ((EQ RECOG 'OLD) OF.RD) (T OF.WR)))))
              (\FILEERROR ER.WONTOPEN FILE (ERSTR)))
          (RETURN JFN))))

(KFORK
  (LAMBDA (FORK)
    (* Ends a fork that SUBSYS made, or all of them if FORK is T.)
    (COND ((EQ FORK T) (MAPC \FORKS (FUNCTION KFORK)))
          ((MEMBER FORK \FORKS)
           (SETQ \FORKS (REMOVE FORK \FORKS))
           (\JSYS JS.KFORK FORK))
          (T (ERROR "not a fork" FORK)))
    FORK))

(GETBLK
  (LAMBDA (N)
    (* A pointer to the first word of N whole pages that are for unboxed numbers.)
    (PROG (ARRAY START)
          (OR (AND (IGREATERP N 0) (ILESSP N 256)) (ERROR "ILLEGAL OR IMPOSSIBLE BLOCK" N))
          (SETQ ARRAY (\NEWARRAY (ITIMES (ADD1 N) 512) (ITIMES (ADD1 N) 512) 400000Q))
          (SETQ START (LOGAND (IPLUS (\BODY ARRAY) 511) -512))
          (SETQ \FIXEDBLOCKS (CONS (LIST START N ARRAY) \FIXEDBLOCKS))
          (RETURN (VAG START)))))

(RELBLK
  (LAMBDA (ADDRESS N)
    (* Gives back all N pages of a block that GETBLK made.)
    (PROG ((ENTRY (SASSOC (LOC ADDRESS) \FIXEDBLOCKS)))
          (OR (AND ENTRY (EQP (FIXEDBLOCK.PAGES ENTRY) N))
              (ERROR "ILLEGAL OR IMPOSSIBLE BLOCK" (LOC ADDRESS)))
          (SETQ \FIXEDBLOCKS (DREMOVE ENTRY \FIXEDBLOCKS))
          (RETURN ADDRESS))))
)
STOP
