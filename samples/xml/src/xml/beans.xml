<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="prices" class="./beans.js#FlatPrices">
    <constructor-arg value="${shop.cents:499}"/>
  </bean>
  <bean id="ledger" class="./beans.js#Ledger" destroy-method="close"/>
  <bean id="basket" class="./beans.js#Basket" scope="prototype">
    <constructor-arg ref="prices"/>
    <constructor-arg ref="ledger"/>
  </bean>
</beans>
