package org.acceptline.system.web;

import jakarta.annotation.Priority;
import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a route that can keep a processor busy for seconds. It takes its turn among {@link Turns#CALCULATIONS}. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface LongCalculation {
    /** What the largest Markov chain takes to eliminate. */
    int MARKOV = 128;

    /** The heap that it can need, if that is much. */
    @Nonbinding
    int megabytes() default 0;

    @Interceptor
    @LongCalculation
    @Priority(Interceptor.Priority.APPLICATION)
    class InTurn {
        @AroundInvoke
        Object call(InvocationContext route) {
            Headroom held = Headroom.takeSoon((long) route.getMethod()
                            .getAnnotation(LongCalculation.class)
                            .megabytes()
                    << 20);
            try (held) {
                return Turns.CALCULATIONS.inTurn(() -> proceed(route));
            }
        }

        private static Object proceed(InvocationContext route) {
            try {
                return route.proceed();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
