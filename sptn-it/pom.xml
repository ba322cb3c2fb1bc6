<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sptn</groupId>
    <artifactId>sptn</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>sptn-it</artifactId>
  <packaging>jar</packaging>
  <description>Tests that drive the built distribution from outside</description>

  <dependencies>
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>sptn-karaf</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <!-- It is named only to be built first. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>sptn-api</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>sptn-emulator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-suite</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>sptn-extension-codec</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests pass names in any script as arguments. -->
          <environmentVariables>
            <LC_ALL>C.UTF-8</LC_ALL>
          </environmentVariables>
          <includes>
            <include>**/*Suite.java</include>
          </includes>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <sptn.fork>${surefire.forkNumber}</sptn.fork>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- "./sptn bench" turns this on. -->
    <profile>
      <id>bench</id>
      <dependencies>
        <!-- This brings the rival of the comparison into the local repository, where Karaf finds it. -->
        <dependency>
          <groupId>org.opendaylight.openflowplugin</groupId>
          <artifactId>odl-openflowplugin-app-forwardingrules-manager</artifactId>
          <version>${openflowplugin.version}</version>
          <type>xml</type>
          <classifier>features</classifier>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.openjdk.jmh</groupId>
          <artifactId>jmh-generator-annprocess</artifactId>
          <version>1.37</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <proc>full</proc>
              <annotationProcessors>org.openjdk.jmh.generators.BenchmarkProcessor</annotationProcessors>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>-XX:+UseSerialGC</argLine>
              <forkCount>1</forkCount>
              <systemPropertyVariables>
                <sptn.openflowplugin>${openflowplugin.version}</sptn.openflowplugin>
                <sptn.patience>600</sptn.patience>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
