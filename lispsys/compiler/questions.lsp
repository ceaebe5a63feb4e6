(* The questions that the compiler asks before it begins.)

(* The answers.  LCFIL, the output file, is one too.)
(SETQ LAPFLG NIL)
(SETQ LSTFIL NIL)
(SETQ STRF T)
(SETQ SVFLG T)

(* MAKEFILE binds this to the answer that its options give.)
(SETQ \LISTINGANSWER NIL)

(DEFINEQ

(COMPSET
  (LAMBDA (FILE)
    (* Ask what is to be done with the code.  With FILE, the output file is not asked for.  A command
       line gets no questions: it stores the code, or with FILE only writes it.)
    (PROG ((ANSWER (COND (\BATCH (OR \LISTINGANSWER (COND (FILE 'F) (T 'ST))))
                         (\LISTINGANSWER (PRIN1 "listing? " T) (PRINT \LISTINGANSWER T))
                         (T (\COMPSET.ASK "listing? " '(ST STF F S Y N 1 2))))))
          (SELECTQ ANSWER
            (S NIL)
            ((ST STF F) (SETQ LAPFLG NIL)
                        (SETQ STRF (NEQ ANSWER 'F))
                        (SETQ SVFLG (EQ ANSWER 'ST)))
            (PROGN (SETQ LAPFLG (SELECTQ ANSWER (Y T) (N NIL) ANSWER))
                   (AND LAPFLG (SETQ LSTFIL (\COMPSET.OPEN (OR (\COMPSET.FILE "file: ") T))))
                   (SETQ STRF (EQ (\COMPSET.ASK "redefine? " '(Y N)) 'Y))
                   (SETQ SVFLG (AND STRF (EQ (\COMPSET.ASK "save exprs? " '(Y N)) 'Y)))))
          (OR (NEQ ANSWER 'S) (MEMB LSTFIL '(NIL T)) (OPENP LSTFIL 'OUTPUT) (SETQ LSTFIL T))
          (OR FILE (SETQ LCFIL (AND (NOT \BATCH)
                                    (\COMPSET.OPEN (\COMPSET.FILE "output file? ") '\UNFINISHED)))))))

(COMPSETREAD
  (LAMBDA (QUESTION ANSWERS)
    (* Asks one of the compiler's questions.  Any word is read.  One of ANSWERS is spelt out.)
    (LET ((ANSWER (ASKUSER NIL NIL QUESTION
                           (CONS '($ NIL EXPLAINSTRING "")
                                 (SUBSET '((ST "ore and redefine") (STF " - store and forget") (F "ile only")
                                           (S "ame as last time") (Y "es") (N "o") (1) (2))
                                         (FUNCTION (LAMBDA (KEY) (MEMB (CAR KEY) ANSWERS)))))
                           T NIL '(\WHOLEWORD T))))
      (SELECTQ (U-CASE ANSWER)
        ((YES Y) 'Y)
        ((NO N NIL) 'N)
        ANSWER))))

(\COMPSET.ASK
  (LAMBDA (QUESTION ANSWERS)
    (PROG (ANSWER)
      AGAIN (SETQ ANSWER (U-CASE (COMPSETREAD QUESTION ANSWERS)))
            (AND (EQ ANSWER T) (SETQ ANSWER 'Y))
            (AND (MEMB ANSWER ANSWERS) (RETURN ANSWER))
            (MAPRINT ANSWERS T "Answer one of " "." ", ")
            (TERPRI T)
            (GO AGAIN))))

(\COMPSET.FILE
  (LAMBDA (QUESTION)
    (LET ((ANSWER (COMPSETREAD QUESTION '(Y N))))
      (SELECTQ ANSWER
        (N NIL)
        (Y (\COMPSET.FILE "file name: "))
        (TTY: T)
        ANSWER))))

(\COMPSET.OPEN
  (LAMBDA (FILE PARAMETERS)
    (COND ((MEMB FILE '(NIL T)) FILE)
          ((OPENP FILE 'OUTPUT))
          (T (OPENFILE FILE 'OUTPUT NIL NIL PARAMETERS))))))
STOP
