(* Macros: their expansion for the interpreter and the compiler, backquote, and LET and its kin.

   A user's macro is on one of the properties in COMPILERMACROPROPS.  The system's own are on the
   property \MACRO, as the name of a function of the whole form.  Those give way to any definition
   that the user makes, so a program is free to have a function called LET. The bootstrap
   interprets this file, so what expands a LET does not use one.)

(SETQ MACROPROPS '(10MACRO MACRO))
(SETQ COMPILERMACROPROPS '(10MACRO MACRO))
(SETQ SHOULDCOMPILEMACROATOMS '(ASSEMBLE LOC))
(SETQ UNSAFEMACROATOMS '(C2EXP STORIN CEXP COMP))
(SETQ CLISPARRAY (COND ((BOUNDP 'CLISPARRAY) CLISPARRAY)))

(* The interpreter keeps each expansion in CLISPARRAY, and in the hash array \MACROUSES what each macro was
   then: its definition, a copy of that, and the \MACROEPOCH in which the two were last found EQUAL.)
(\FIELDS MACROUSE (DEFINITION COPY . EPOCH))
(SETQ \MACROEPOCH (LIST NIL))

(\NOSWAPFNS GETMACROPROP \MACRO.CURRENTP)

(DEFINEQ

(GETMACROPROP
  (LAMBDA (FN PROPS)
    (* The first of the properties PROPS that FN has.)
    (PROG (MACRO)
      NEXT (COND ((NLISTP PROPS) (RETURN NIL))
                 ((SETQ MACRO (GETPROP FN (CAR PROPS))) (RETURN MACRO)))
           (SETQ PROPS (CDR PROPS))
           (GO NEXT))))

(\MACROEXPAND
  (LAMBDA (\FORM)
    (* What the interpreter evaluates in place of a form whose head is no function: the form itself
       if it is no macro call.  Each call is expanded only once.)
    (COND ((OR (NLISTP \FORM) (NOT (LITATOM (CAR \FORM)))) \FORM)
          ((\TRANSLATION \FORM))
          (T
           (\MACRO.REMEMBER \FORM (\MACRO.INTERPRET \FORM (GETMACROPROP (CAR \FORM) COMPILERMACROPROPS)))))))

(\MACRO.CURRENTP
  (LAMBDA (NAME)
    (* True unless NAME is a macro that has changed since it was expanded. Its expansions are then dropped.)
    (PROG ((USE (GETHASH NAME \MACROUSES)))
          (COND ((NULL USE) (RETURN T))
                ((NEQ (GETMACROPROP NAME COMPILERMACROPROPS) (MACROUSE.DEFINITION USE)))
                ((EQ (MACROUSE.EPOCH USE) \MACROEPOCH) (RETURN T))
                ((EQUAL (MACROUSE.DEFINITION USE) (MACROUSE.COPY USE))
                 (RETURN (\STORE (MACROUSE.EPOCH USE) \MACROEPOCH))))
          (\MACRO.FORGET NAME))))

(\MACROS.MAYCHANGE
  (LAMBDA NIL
    (* Says that a definition may have been changed in place. Comparing at every call would be slow.)
    (SETQ \MACROEPOCH (LIST NIL))))

(\MACRO.FORGET
  (LAMBDA (NAME)
    (LET (\STALE)
      (PUTHASH NAME NIL \MACROUSES)
      (AND CLISPARRAY
           (MAPHASH CLISPARRAY (FUNCTION (LAMBDA (EXPANSION FORM) (SETQ \STALE (CONS FORM \STALE))))))
      (MAPC \STALE
            (FUNCTION (LAMBDA (FORM) (AND (EQ (CAR (LISTP FORM)) NAME) (PUTHASH FORM NIL CLISPARRAY)))))
      NIL)))

(\MACRO.NOTEUSE
  (LAMBDA (NAME)
    (OR \MACROUSES (SETQ \MACROUSES (LIST (HARRAY 16))))
    (PROG ((DEFINITION (GETMACROPROP NAME COMPILERMACROPROPS)))
          (OR (AND (\MACRO.CURRENTP NAME) (GETHASH NAME \MACROUSES))
              (PUTHASH NAME (CONS DEFINITION (CONS (COPY DEFINITION) \MACROEPOCH)) \MACROUSES)))))

(\MACRO.INTERPRET
  (LAMBDA (\FORM \MACRO)
    (COND ((NULL \MACRO)
           (COND ((GETPROP (CAR \FORM) '\MACRO) (APPLY* (GETPROP (CAR \FORM) '\MACRO) \FORM))
                 (T \FORM)))
          ((OR (\MACRO.CALLSP \MACRO UNSAFEMACROATOMS) (\MACRO.CALLSP \MACRO SHOULDCOMPILEMACROATOMS))
           (\COMPILEFORM \FORM (CAR \FORM)))
          ((AND (NEQ (SETQ \MACRO (\MACRO.APPLY \FORM \MACRO)) \FORM)
                (\MACRO.CALLSP \MACRO SHOULDCOMPILEMACROATOMS)
                (NOT (\MACRO.CALLSP \FORM SHOULDCOMPILEMACROATOMS)))
           (\COMPILEFORM \MACRO (CAR \FORM)))
          (T \MACRO))))

(\MACRO.REMEMBER
  (LAMBDA (FORM EXPANSION)
    (COND ((NEQ EXPANSION FORM)
           (\MACRO.NOTEUSE (CAR FORM))
           (COND ((GETD 'CLISPTRAN) (CLISPTRAN FORM EXPANSION))
                 (T (OR CLISPARRAY (SETQ CLISPARRAY (LIST (HARRAY 200))))
                    (PUTHASH FORM (OR EXPANSION '(QUOTE NIL)) CLISPARRAY)))))
    EXPANSION))

(\MACRO.CALLSP
  (LAMBDA (X FNS)
    (* True if X has, at any depth, a list that begins with one of FNS.)
    (PROG NIL
           (AND (LISTP X) (MEMB (CAR X) FNS) (RETURN T))
      NEXT (COND ((NLISTP X) (RETURN NIL))
                 ((\MACRO.CALLSP (CAR X) FNS) (RETURN T)))
           (SETQ X (CDR X))
           (GO NEXT))))

(\MACRO.APPLY
  (LAMBDA (\FORM \MACRO)
    (* One step of expansion by the definition \MACRO.  The form itself means that it declines.)
    (COND ((NLISTP \MACRO) \FORM)
          ((OR (NULL (CAR \MACRO)) (LISTP (CAR \MACRO)))
           (\MACRO.SUBSTITUTE (\MACRO.PAIRS (CAR \MACRO) (CDR \FORM)) (MKPROGN (CDR \MACRO))))
          (T (SELECTQ (CAR \MACRO)
               ((LAMBDA NLAMBDA) (CONS \MACRO (CDR \FORM)))
               (OPENLAMBDA (\MACRO.OPENLAMBDA (CADR \MACRO) (CDDR \MACRO) (CDR \FORM)))
               (= (CONS (CDR \MACRO) (CDR \FORM)))
               (\DEFMACRO (\DEFMACRO.EXPAND (CADR \MACRO) (CDDR \MACRO) \FORM))
               (PROG ((\VALUE (APPLY (CONS 'LAMBDA (CONS (LIST (CAR \MACRO)) (CDR \MACRO)))
                                     (LIST (CDR \FORM)))))
                     (RETURN (COND ((EQ \VALUE 'IGNOREMACRO) \FORM) (T \VALUE)))))))))

(\MACRO.PAIRS
  (LAMBDA (NAMES ARGS)
    (* Pair each name with its argument, and a name after a dot with all that remain.)
    (COND ((LISTP NAMES) (CONS (CONS (CAR NAMES) (CAR (LISTP ARGS)))
                               (\MACRO.PAIRS (CDR NAMES) (CDR (LISTP ARGS)))))
          (NAMES (LIST (CONS NAMES ARGS))))))

(\MACRO.SUBSTITUTE
  (LAMBDA (PAIRS X)
    (COND ((LISTP X) (CONS (\MACRO.SUBSTITUTE PAIRS (CAR X)) (\MACRO.SUBSTITUTE PAIRS (CDR X))))
          ((ASSOC X PAIRS) (CDR (ASSOC X PAIRS)))
          (T X))))

(\MACRO.OPENLAMBDA
  (LAMBDA (PARAMS BODY ARGS)
    (* Substitute the constant arguments, and the variables too if no argument can change them.
       Bind the rest.)
    (PROG ((PURE (EVERY ARGS (FUNCTION (LAMBDA (ARG) (OR (NLISTP ARG) (EQ (CAR ARG) 'QUOTE))))))
           (SETS (\MACRO.CALLSP BODY '(SETQ SETQQ SETN)))
           PAIRS KEPT VALUES)
      NEXT (COND ((NLISTP PARAMS)
                  (SETQ BODY (\MACRO.SUBSTITUTE PAIRS BODY))
                  (RETURN (COND ((OR KEPT ARGS) (CONS (CONS 'LAMBDA (CONS (DREVERSE KEPT) BODY))
                                                      (NCONC (DREVERSE VALUES) ARGS)))
                                (T (MKPROGN BODY)))))
                 ((AND (NOT SETS) (OR PURE (\MACRO.CONSTANTP (CAR ARGS))))
                  (SETQ PAIRS (CONS (CONS (CAR PARAMS) (CAR ARGS)) PAIRS)))
                 (T (SETQ KEPT (CONS (CAR PARAMS) KEPT))
                    (SETQ VALUES (CONS (CAR ARGS) VALUES))))
           (SETQ PARAMS (CDR PARAMS))
           (SETQ ARGS (CDR ARGS))
           (GO NEXT))))

(\MACRO.CONSTANTP
  (LAMBDA (FORM)
    (COND ((LISTP FORM) (EQ (CAR FORM) 'QUOTE))
          (T (OR (NULL FORM) (EQ FORM T) (NOT (LITATOM FORM)))))))

(MKPROGN
  (LAMBDA (FORMS)
    (* One form that evaluates FORMS.)
    (COND ((CDR FORMS) (CONS 'PROGN FORMS))
          (T (CAR FORMS)))))

(EXPANDMACRO
  (LAMBDA (EXP QUIETFLG)
    (* Expand the macro call EXP as the compiler would.  Prettyprint the result, or with QUIETFLG return it.)
    (AND (LISTP EXP)
         (LITATOM (CAR EXP))
         (SETQ EXP (COND ((GETMACROPROP (CAR EXP) COMPILERMACROPROPS)
                          (\MACRO.APPLY EXP (GETMACROPROP (CAR EXP) COMPILERMACROPROPS)))
                         (T (\MACRO.INTERPRET EXP NIL)))))
    (COND (QUIETFLG EXP)
          (T (PRINTDEF EXP NIL T NIL NIL T)
             (TERPRI T)))))

(\EXPAND.BQUOTE
  (LAMBDA (FORM)
    (\BQUOTE (COND ((\MACRO.CALLSP (CADR FORM) '(\, \,@ \,.)) (CADR FORM))
                   (T (\BQUOTE.MARKED (CADR FORM)))))))

(\BQUOTE.MARKED
  (LAMBDA (X)
    (* Files of the 1980s write a comma as an atom before the form: give X the reader's marks instead.)
    (PROG ((MARK (AND (LISTP X) (LISTP (CDR X))
                      (CDR (ASSOC (CAR X) '((%, . \,) (%,@ . \,@) (%,! . \,@) (%,. . \,.) (%.%, . \,.)))))))
          (RETURN (COND (MARK (CONS (LIST MARK (CADR X)) (\BQUOTE.MARKED (CDDR X))))
                        ((LISTP X) (CONS (\BQUOTE.MARKED (CAR X)) (\BQUOTE.MARKED (CDR X))))
                        (T X))))))

(\BQUOTE
  (LAMBDA (X)
    (* A form that builds the template X.  An inner backquote is expanded first.)
    (COND ((NLISTP X) (COND ((\MACRO.CONSTANTP X) X) (T (LIST 'QUOTE X))))
          ((\BQUOTE.MARKP X '(\,)) (CADR X))
          ((\BQUOTE.MARKP X '(\,@ \,.)) (ERROR "NOTHING TO SPLICE INTO" X))
          ((\BQUOTE.MARKP X '(BQUOTE)) (\BQUOTE (\BQUOTE (CADR X))))
          ((\BQUOTE.MARKP (CAR X) '(\,@ \,.))
           (COND ((CDR X) (LIST (COND ((EQ (CAAR X) '\,@) 'APPEND) (T 'NCONC)) (CADAR X) (\BQUOTE (CDR X))))
                 (T (CADAR X))))
          (T (\BQUOTE.CONS (\BQUOTE (CAR X)) (\BQUOTE (CDR X)))))))

(\BQUOTE.MARKP
  (LAMBDA (X MARKS)
    (AND (LISTP X) (MEMB (CAR X) MARKS) (LISTP (CDR X)) (NULL (CDDR X)))))

(\BQUOTE.CONS
  (LAMBDA (HEAD TAIL)
    (* Join two forms as CONS would their values.)
    (COND ((NULL TAIL) (LIST 'LIST HEAD))
          ((AND (LISTP TAIL) (EQ (CAR TAIL) 'LIST)) (CONS 'LIST (CONS HEAD (CDR TAIL))))
          (T (LIST 'CONS HEAD TAIL)))))

(\EXPAND.LET
  (LAMBDA (FORM)
    (CONS (CONS 'LAMBDA (CONS (MAPCAR (CADR FORM) (FUNCTION \BINDING.NAME)) (CDDR FORM)))
          (MAPCAR (CADR FORM) (FUNCTION \BINDING.FORM)))))

(\EXPAND.LET*
  (LAMBDA (FORM)
    (\LET.NEST (CADR FORM) (CDDR FORM))))

(\EXPAND.PROG*
  (LAMBDA (FORM)
    (\LET.NEST (CADR FORM) (NCONC (\DECLARATIONS (CDDR FORM)) (LIST (CONS 'PROG (CONS NIL (CDDR FORM))))))))

(\LET.NEST
  (LAMBDA (BINDINGS BODY)
    (* One LAMBDA for each binding, each with the declarations of the body.)
    (\EXPAND.LET (COND ((CDR BINDINGS)
                        (CONS 'LET (CONS (LIST (CAR BINDINGS))
                                         (NCONC (\DECLARATIONS BODY)
                                                (LIST (\LET.NEST (CDR BINDINGS) BODY))))))
                       (T (CONS 'LET (CONS BINDINGS BODY)))))))

(\DECLARATIONS
  (LAMBDA (BODY)
    (* The DECLARE forms in BODY.)
    (PROG (FOUND)
      NEXT (COND ((NLISTP BODY) (RETURN (DREVERSE FOUND)))
                 ((AND (LISTP (CAR BODY)) (EQ (CAAR BODY) 'DECLARE))
                  (SETQ FOUND (CONS (CAR BODY) FOUND))))
           (SETQ BODY (CDR BODY))
           (GO NEXT))))

(\BINDING.NAME
  (LAMBDA (BINDING)
    (COND ((LISTP BINDING) (CAR BINDING))
          (T BINDING))))

(\BINDING.FORM
  (LAMBDA (BINDING)
    (AND (LISTP BINDING) (MKPROGN (CDR BINDING))))))

(PUTPROP 'BQUOTE '\MACRO '\EXPAND.BQUOTE)
(PUTPROP 'LET '\MACRO '\EXPAND.LET)
(PUTPROP 'LET* '\MACRO '\EXPAND.LET*)
(PUTPROP 'PROG* '\MACRO '\EXPAND.PROG*)
STOP
