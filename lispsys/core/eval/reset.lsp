(* Changing the state of the system for a while. RESETSAVE notes on RESETVARSLST
   how to undo a change, and RESETLST undoes those that were noted within it,
   however it is left. An entry is a variable, NIL and its old value; or a
   function with its arguments, and what OLDVALUE is to be.

   Each of these forms is defined by the form that it stands for. The interpreter
   evaluates that, and the compiler compiles it.)

(GLOBALVARS RESETVARSLST)
(SPECVARS RESETSTATE OLDVALUE)
(SETQ RESETVARSLST NIL)

(DEFINEQ

(RESETLST
  (NLAMBDA \VALUE
    (* Evaluates the forms, and then undoes what RESETSAVE did among them.)
    (EVAL (\RESETLST \VALUE))))

(\RESETLST
  (LAMBDA (FORMS)
    (LIST '\RESETEND
          '(EVQ RESETVARSLST)
          (LIST '\FRAME ''\PROTECT (LIST '\MVLIST (CONS 'PROGN FORMS))))))

(\RESETEND
  (LAMBDA (RESETVARSLST0 RESULT)
    (* RESULT is the list of the values of a RESETLST, or the token of the
       unwinding that stopped there.)
    (RESETRESTORE RESETVARSLST0 (\UNWINDING RESULT))
    (\FINISH RESULT)))

(RESETRESTORE
  (LAMBDA (RESETVARSLST0 RESETSTATE)
    (* Undoes the entries of RESETVARSLST down to its tail RESETVARSLST0. An error
       in one of them does not keep the rest from being undone.)
    (PROG (ENTRY OLDVALUE FAILED)
      NEXT (COND ((OR (EQ RESETVARSLST RESETVARSLST0) (NLISTP RESETVARSLST))
                  (AND FAILED (NULL RESETSTATE) (ERROR!))
                  (RETURN NIL)))
           (SETQ ENTRY (CAR RESETVARSLST))
           (SETQ RESETVARSLST (CDR RESETVARSLST))
           (SETQ OLDVALUE (CADR ENTRY))
           (COND ((NLISTP (CAR ENTRY)) (SET (CAR ENTRY) (CDDR ENTRY)))
                 ((NULL (ERRORSET (LIST 'APPLY (KWOTE (CAAR ENTRY)) (KWOTE (CDAR ENTRY))) T))
                  (SETQ FAILED T)))
           (GO NEXT))))

(RESETSAVE
  (NLAMBDA \VALUE
    (* Given a variable and a form, sets the variable. Given a form that returns
       the old setting, evaluates it. Given a form, or NIL, and a second form, the
       value of the second is a function and its arguments that undo the first.)
    (EVAL (\RESETSAVE \VALUE))))

(\RESETSAVE
  (LAMBDA (ARGS)
    (PROG ((FORM (CAR ARGS)))
          (RETURN (COND ((AND FORM (NLISTP FORM)) (LIST '\RESETVARIABLE (KWOTE FORM) (CADR ARGS)))
                        ((OR (CDR ARGS) (NULL FORM)) (LIST '\RESETNOTE (CADR ARGS) FORM))
                        (T (LIST '\RESETNOTE (LIST 'LIST (KWOTE (\SETTER FORM)) FORM))))))))

(\SETTER
  (LAMBDA (FORM)
    (* The function that FORM calls to change a setting, seen through any SETQ.)
    (COND ((AND (MEMB (CAR FORM) '(SETQ SAVESETQ)) (LISTP (CADDR FORM))) (\SETTER (CADDR FORM)))
          (T (CAR FORM)))))

(\RESETVARIABLE
  (LAMBDA (ATM VALUE)
    (AND (MEMB ATM '(NIL T)) (\ERROR ER.SETNIL ATM))
    (SETQ RESETVARSLST (CONS (CONS ATM (CONS NIL (GETATOMVAL ATM))) RESETVARSLST))
    (SET ATM VALUE)))

(\RESETNOTE
  (LAMBDA (FORM VALUE)
    (AND FORM (SETQ RESETVARSLST (CONS (LIST (MKLIST FORM) VALUE) RESETVARSLST)))
    VALUE))

(RESETVAR
  (NLAMBDA \VALUE
    (* The arguments are a variable, its value for a while, and a form.)
    (EVAL (\RESETVAR \VALUE))))

(\RESETVAR
  (LAMBDA (ARGS)
    (\RESETLST (CONS (LIST 'RESETSAVE (CAR ARGS) (CADR ARGS)) (CDDR ARGS)))))

(RESETFORM
  (NLAMBDA \VALUE
    (* The first form changes a setting and returns the old one, which is put back
       after the other forms.)
    (EVAL (\RESETFORM \VALUE))))

(\RESETFORM
  (LAMBDA (ARGS)
    (\RESETLST (CONS (LIST 'RESETSAVE (CAR ARGS)) (CDR ARGS)))))

(RESETVARS
  (NLAMBDA \VALUE
    (* A PROG whose variables every function sees, even if they are global.)
    (APPLY 'PROG \VALUE)))

(\RESETVARS
  (LAMBDA (ARGS)
    (CONS 'PROG (CONS (CAR ARGS)
                      (CONS (LIST 'DECLARE (CONS 'SPECVARS (MAPCAR (CAR ARGS) (FUNCTION \VARIABLEOF))))
                            (CDR ARGS))))))

(\VARIABLEOF
  (LAMBDA (X)
    (CAR (MKLIST X))))

(RESETTOPVALS
  (NLAMBDA \VALUE
    (* Gives variables new top-level values while the forms are evaluated. They are
       listed as for a PROG.)
    (EVAL (\RESETTOPVALS \VALUE))))

(\RESETTOPVALS
  (LAMBDA (ARGS)
    (\RESETLST (NCONC (MAPCAR (CAR ARGS) (FUNCTION \TOPVALSAVER)) (CDR ARGS)))))

(\TOPVALSAVER
  (LAMBDA (X)
    (LIST '\RESETTOPVAL (KWOTE (\VARIABLEOF X)) (CADR (LISTP X)))))

(\RESETTOPVAL
  (LAMBDA (ATM VALUE)
    (\RESETNOTE (LIST 'SETTOPVAL ATM (GETTOPVAL ATM)))
    (SETTOPVAL ATM VALUE)))
)

(DEFLIST '((RESETLST (X (\RESETLST X)))
           (RESETSAVE (X (\RESETSAVE X)))
           (RESETVAR (X (\RESETVAR X)))
           (RESETFORM (X (\RESETFORM X)))
           (RESETVARS (X (\RESETVARS X)))
           (RESETTOPVALS (X (\RESETTOPVALS X))))
         'MACRO)
STOP
